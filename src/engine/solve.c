#include "engine/solve.h"

#include "worker/pool.h"

static const double FIRST_TURN_SECONDS = 0.004;
static const double TURN_GROWTH = 3;
// Up to this size a first turn costs less than starting workers does.
enum { MOST_NODES_TRIED_HERE = 2000 };

typedef struct {
    Tactic *tactic;
    double weight, delay;
} Entry;

static const Entry NATIVE[] = {
    {prove_by_counting, 1, 0},
    {search_for_lasso, 1, 0},
    {prove_by_diagrams, 0.7, 0.03},
    {prove_by_loop_detection, 0.3, 0.5},
};
static const Entry ABC[] = {{decide_with_abc, 1, 0}};

// Member m runs entry m / cases on case m % cases.
typedef struct {
    const Question *question;
    const Entry *entries;
    uint32_t entry_count, cases;
    bool with_proofs;
    Solution solution;
    bool *proved; // by case
    uint32_t open;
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

static CaseFinding unpack_finding(const Race *race, const Text *reply) {
    Unpacker from = unpacker_of(reply);
    CaseFinding finding = {0};
    UNPACK(&from, finding.answer);
    if (finding.answer == ANSWER_RUN)
        finding.lasso = run_unpack(&from);
    if (finding.answer == ANSWER_NO_RUN && race->with_proofs) {
        UNPACK(&from, finding.proof.observer.kind);
        UNPACK(&from, finding.proof.observer.rounds);
        UNPACK_ARRAY(&from, finding.proof.observer.compared);
        UNPACK_ARRAY(&from, finding.proof.invariant);
        finding.proof.observed.circuit = circuit_unpack(&from);
    }
    return finding;
}

static Race race_begin(const Question *question, EngineChoice engine, bool with_proofs) {
    Race race = {.question = question, .cases = question_case_count(question)};
    race.entries = engine == ENGINE_ABC ? ABC : NATIVE;
    race.entry_count = engine == ENGINE_ABC ? COUNT(ABC) : COUNT(NATIVE);
    race.with_proofs = with_proofs && engine != ENGINE_ABC;
    EXTEND(race.solution.proofs, race.with_proofs ? race.cases : 0, (CaseProof){0});
    race.proved = NEW(bool, race.cases);
    race.open = race.cases;
    return race;
}

static bool is_decided(const Race *race) { return race->solution.answer != ANSWER_UNKNOWN; }

// Takes over the finding.
static void record(Race *race, uint32_t index, CaseFinding finding) {
    if (finding.answer == ANSWER_RUN) {
        race->solution.answer = ANSWER_RUN;
        race->solution.lasso = finding.lasso;
    } else if (finding.answer == ANSWER_NO_RUN) {
        assert(!race->proved[index]);
        race->proved[index] = true;
        if (race->with_proofs)
            SWAP(race->solution.proofs.items[index], finding.proof);
        if (!--race->open)
            race->solution.answer = ANSWER_NO_RUN;
    }
    case_proof_free(&finding.proof);
}

static void explain(Race *race, EndingKind worst, const Pool *pool) {
    Text *reason = &race->solution.reason;
    text_print(reason, "%s", worst == ENDED_WELL ? "the engine gave up" : ending_reason(worst));
    uint32_t open = 0;
    while (race->proved[open])
        open++;
    uint32_t shown = 0;
    for (uint32_t member = open; member < race->entry_count * race->cases && shown < 2; member += race->cases) {
        if (*pool_note(pool, member))
            text_print(reason, "%s%s", shown++ ? "; " : " (", pool_note(pool, member));
    }
    text_print(reason, "%s", shown ? ")" : "");
}

static void cancel_proved_cases(const Race *race, Pool *pool) {
    for (uint32_t member = 0; member < race->entry_count * race->cases; member++) {
        if (race->proved[member % race->cases])
            pool_cancel(pool, member);
    }
}

static void run_race(Race *race, const Worker *worker) {
    Pool *pool = pool_new(worker, run_member, race);
    for (uint32_t member = 0; member < race->entry_count * race->cases; member++)
        pool_add(pool, race->entries[member / race->cases].weight, race->entries[member / race->cases].delay);
    EndingKind worst = ENDED_WELL;
    while (!is_decided(race)) {
        cancel_proved_cases(race, pool);
        Ending ending;
        if (!pool_wait(pool, &ending)) {
            explain(race, worst, pool);
            break;
        }
        worst = MAX(worst, ending.kind);
        if (ending.kind == ENDED_WELL)
            record(race, ending.member % race->cases, unpack_finding(race, &ending.reply));
    }
    pool_free(pool);
}

Solution solve_in_parallel(const Question *question, EngineChoice engine, bool with_proofs, const Worker *worker) {
    Race race = race_begin(question, engine, with_proofs);
    if (engine == ENGINE_NATIVE && question->circuit->nodes.size <= MOST_NODES_TRIED_HERE) {
        Worker turn = worker_within(worker, FIRST_TURN_SECONDS);
        for (uint32_t index = 0; index < race.cases && !is_decided(&race) && !worker_expired(&turn); index++)
            record(&race, index, prove_by_counting(question, index, &turn));
    }
    if (!is_decided(&race))
        run_race(&race, worker);
    free(race.proved);
    return race.solution;
}

// Each turn starts afresh with more time. The searching tactic swaps places with the first, for its short lassos.
static CaseFinding take_turn(const Question *question, uint32_t index, double seconds, const Worker *worker) {
    CaseFinding finding = {0};
    for (size_t i = 0; i < COUNT(NATIVE) && finding.answer == ANSWER_UNKNOWN && !worker_expired(worker); i++) {
        const Entry *entry = &NATIVE[i < 2 ? 1 - i : i];
        Worker turn = worker_within(worker, seconds * entry->weight);
        if (seconds >= entry->delay / 4)
            finding = entry->tactic(question, index, &turn);
    }
    return finding;
}

Solution solve_here(const Question *question, const Worker *worker) {
    Race race = race_begin(question, ENGINE_NATIVE, false);
    double seconds = FIRST_TURN_SECONDS;
    while (!is_decided(&race) && !worker_expired(worker)) {
        for (uint32_t index = 0; index < race.cases && !is_decided(&race); index++) {
            if (!race.proved[index])
                record(&race, index, take_turn(question, index, seconds, worker));
        }
        seconds *= TURN_GROWTH;
    }
    free(race.proved);
    return race.solution;
}
