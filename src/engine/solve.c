#include "engine/solve.h"

#include "worker/pool.h"

static const double FIRST_TURN_SECONDS = 0.004;
static const double TURN_GROWTH = 3;

typedef struct {
    Tactic *tactic;
    double weight, delay;
} Entry;

static const Entry NATIVE[] = {
    {prove_by_counting, 1, 0},
    {search_for_lasso, 1, 0},
    {prove_by_diagrams, 0.7, 0.1},
    {prove_by_loop_detection, 0.3, 0.5},
    {prove_by_counting_unmerged, 0.3, 0.5},
};
static const Entry ABC[] = {{decide_with_abc, 1, 0}};

// Member m runs entry m / cases on case m % cases.
typedef struct {
    const Question *question;
    const Entry *entries;
    uint32_t entry_count, cases;
    bool with_proofs;
} Race;

void solution_free(Solution *solution) {
    run_free(&solution->lasso);
    EACH (proof, solution->proofs)
        case_proof_free(proof);
    RELEASE(solution->proofs);
    RELEASE(solution->reason);
}

static void run_member(const Worker *worker, void *argument, uint32_t member, Text *reply) {
    const Race *race = argument;
    CaseFinding finding = race->entries[member / race->cases].tactic(race->question, member % race->cases, worker);
    PACK(reply, finding.answer);
    if (finding.answer == ANSWER_RUN)
        run_pack(&finding.lasso, reply);
    if (finding.answer == ANSWER_NO_RUN && race->with_proofs) {
        PACK(reply, finding.proof.observer.kind);
        PACK(reply, finding.proof.observer.rounds);
        PACK_ARRAY(reply, finding.proof.observer.compared);
        PACK_ARRAY(reply, finding.proof.invariant);
        circuit_pack(finding.proof.observed.circuit, reply);
    }
}

static CaseProof unpack_proof(Unpacker *from) {
    CaseProof proof = {0};
    UNPACK(from, proof.observer.kind);
    UNPACK(from, proof.observer.rounds);
    UNPACK_ARRAY(from, proof.observer.compared);
    UNPACK_ARRAY(from, proof.invariant);
    proof.observed.circuit = circuit_unpack(from);
    return proof;
}

static void explain(Text *reason, EndingKind worst, const Pool *pool, uint32_t members, const bool *proved,
                    uint32_t cases) {
    text_print(reason, "%s", worst == ENDED_WELL ? "the engine gave up" : ending_reason(worst));
    uint32_t open = 0;
    while (proved[open])
        open++;
    uint32_t shown = 0;
    for (uint32_t member = open; member < members && shown < 2; member += cases) {
        if (*pool_note(pool, member))
            text_print(reason, "%s%s", shown++ ? "; " : " (", pool_note(pool, member));
    }
    text_print(reason, "%s", shown ? ")" : "");
}

Solution solve_in_parallel(const Question *question, EngineChoice engine, bool with_proofs, const Worker *worker) {
    Race race = {question, NATIVE, COUNT(NATIVE), question_case_count(question), with_proofs};
    if (engine == ENGINE_ABC)
        race = (Race){question, ABC, COUNT(ABC), race.cases, false};
    uint32_t members = race.entry_count * race.cases;
    Pool *pool = pool_new(worker, run_member, &race);
    for (uint32_t member = 0; member < members; member++)
        pool_add(pool, race.entries[member / race.cases].weight, race.entries[member / race.cases].delay);
    Solution solution = {0};
    EXTEND(solution.proofs, race.with_proofs ? race.cases : 0, (CaseProof){0});
    bool *proved = NEW(bool, race.cases);
    uint32_t open = race.cases;
    EndingKind worst = ENDED_WELL;
    for (Ending ending; solution.answer == ANSWER_UNKNOWN && pool_wait(pool, &ending);) {
        worst = MAX(worst, ending.kind);
        Unpacker reply = unpacker_of(&ending.reply);
        Answer answer = ANSWER_UNKNOWN;
        if (ending.kind == ENDED_WELL)
            UNPACK(&reply, answer);
        if (answer == ANSWER_RUN) {
            solution.answer = ANSWER_RUN;
            solution.lasso = run_unpack(&reply);
        }
        if (answer != ANSWER_NO_RUN)
            continue;
        proved[ending.member % race.cases] = true;
        if (race.with_proofs)
            solution.proofs.items[ending.member % race.cases] = unpack_proof(&reply);
        if (!--open)
            solution.answer = ANSWER_NO_RUN;
        for (uint32_t member = ending.member % race.cases; open && member < members; member += race.cases)
            pool_cancel(pool, member);
    }
    if (solution.answer == ANSWER_UNKNOWN)
        explain(&solution.reason, worst, pool, members, proved, race.cases);
    free(proved);
    pool_free(pool);
    return solution;
}

// Each turn starts afresh with more time. The searching tactic goes first, for its short lassos.
static CaseFinding take_turn(const Question *question, uint32_t index, double seconds, const Worker *worker) {
    static const uint32_t ORDER[] = {1, 0, 2, 3, 4};
    CaseFinding finding = {0};
    for (size_t i = 0; i < COUNT(ORDER) && finding.answer == ANSWER_UNKNOWN && !worker_expired(worker); i++) {
        const Entry *entry = &NATIVE[ORDER[i]];
        Worker turn = worker_within(worker, seconds * entry->weight);
        if (seconds >= entry->delay / 4)
            finding = entry->tactic(question, index, &turn);
    }
    return finding;
}

Solution solve_here(const Question *question, const Worker *worker) {
    uint32_t open = question_case_count(question);
    bool *proved = NEW(bool, open);
    Solution solution = {0};
    double seconds = FIRST_TURN_SECONDS;
    while (solution.answer == ANSWER_UNKNOWN && !worker_expired(worker)) {
        for (uint32_t index = 0; index < question_case_count(question) && solution.answer == ANSWER_UNKNOWN; index++) {
            CaseFinding finding = proved[index] ? (CaseFinding){0} : take_turn(question, index, seconds, worker);
            case_proof_free(&finding.proof);
            proved[index] |= finding.answer == ANSWER_NO_RUN;
            if (finding.answer == ANSWER_RUN || (finding.answer == ANSWER_NO_RUN && !--open))
                solution = (Solution){.answer = finding.answer, .lasso = finding.lasso};
        }
        seconds *= TURN_GROWTH;
    }
    free(proved);
    return solution;
}
