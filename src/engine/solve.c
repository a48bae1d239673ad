// No one engine is best on all circuits, so several run side by side on each case, and the first answer counts.
// k-liveness proves every case without a fair run in the end, and bounded model checking finds every lasso, so together
// they are complete.
#include "engine/solve.h"

#include "worker/pool.h"

static const Effort FIRST_TURN_EFFORT = 4 * MEGATICKS;
static const double TURN_GROWTH = 3;
// Up to this size a first turn costs less than starting workers does.
enum { MOST_NODES_TRIED_HERE = 2000 };

typedef struct {
    const LivenessEngine *engine;
    double weight;
    Effort delay, delay_per_node;
} Entry;

static const Entry NATIVE[] = {
    {&K_LIVENESS_BY_IC3, 1, 0},
    {&BOUNDED_MODEL_CHECKING, 1, 0},
    {&IC3_ON_TAINTS, 2, 50 * MEGATICKS, 2500},
    {&DECISION_DIAGRAMS, 0.7, 25 * MEGATICKS},
    {&LIVENESS_TO_SAFETY_BY_IC3, 0.3, 500 * MEGATICKS},
};
// Without a race: each gets its weight of a turn, from the turn on that is as long as its delay.
static const Entry IN_TURNS[] = {
    {&BOUNDED_MODEL_CHECKING, 1, 0},
    {&K_LIVENESS_BY_IC3, 3, 0},
    {&DECISION_DIAGRAMS, 1, 10 * MEGATICKS},
    {&LIVENESS_TO_SAFETY_BY_IC3, 0.3, 100 * MEGATICKS},
};
static const Entry BOUNDED[] = {{&BOUNDED_MODEL_CHECKING, 1, 0}};
static const Entry ABC[] = {{&LIVENESS_TO_SAFETY_BY_ABC, 1, 0}};

typedef struct {
    const Entry *entry;
    uint32_t index; // of its case
    bool is_resumed;
} Racer;

typedef struct {
    const Question *question;
    const Entry *entries;
    uint32_t entry_count, cases;
    ARRAY(Racer) racers; // by member of the pool
    bool with_proofs;
    Solution solution;
    bool *proved; // by case
    uint32_t open;
    EndingKind worst;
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
    Racer racer = race->racers.items[member];
    const LivenessEngine *engine = racer.entry->engine;
    if (race->cases > 1)
        worker_log_as(worker, "case %u", racer.index + 1);
    worker_log_as(worker, "%s", engine->name);
    CaseFinding finding =
        (racer.is_resumed ? liveness_resume : liveness_solve)(engine, race->question, racer.index, worker);
    PACK(reply, finding.answer);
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
    Run *known = &race->solution.lasso;
    if (finding.answer == ANSWER_RUN ||
        (finding.lasso.length && (!known->length || finding.lasso.length < known->length)))
        SWAP(*known, finding.lasso);
    run_free(&finding.lasso);
    if (finding.answer == ANSWER_RUN) {
        race->solution.answer = ANSWER_RUN;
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

// The least of the depths that the open cases have reached, each by its best engine.
static uint32_t depth_reached(const Race *race, const Pool *pool) {
    uint32_t least = UINT32_MAX;
    for (uint32_t index = 0; index < race->cases; index++) {
        uint32_t best = 0;
        for (uint32_t member = 0; member < race->racers.size; member++)
            best = MAX(best, race->racers.items[member].index == index ? pool_depth(pool, member) : 0);
        least = race->proved[index] ? least : MIN(least, best);
    }
    return least;
}

static void log_finding(const Race *race, Racer racer, Answer answer, const Worker *worker) {
    const char *name = racer.entry->engine->name;
    if (answer == ANSWER_UNKNOWN)
        worker_log(worker, "case %u of %u: %s gave up", racer.index + 1, race->cases, name);
    else
        worker_log(worker, "case %u of %u: won by %s, with a %s", racer.index + 1, race->cases, name,
                   answer == ANSWER_RUN ? "run" : "proof");
}

static void explain(Race *race, const Pool *pool) {
    Text *reason = &race->solution.reason;
    text_print(reason, "%s", race->worst == ENDED_WELL ? "the engine gave up" : ending_reason(race->worst));
    uint32_t open = 0;
    while (race->proved[open])
        open++;
    uint32_t shown = 0;
    for (uint32_t member = 0; member < race->racers.size && shown < 2; member++) {
        const Racer *racer = &race->racers.items[member];
        if (racer->index == open && racer->is_resumed == (race->solution.lasso.length > 0) && *pool_note(pool, member))
            text_print(reason, "%s%s", shown++ ? "; " : " (", pool_note(pool, member));
    }
    text_print(reason, "%s", shown ? ")" : "");
}

static void cancel_proved_cases(const Race *race, Pool *pool) {
    for (uint32_t member = 0; member < race->racers.size; member++) {
        if (race->proved[race->racers.items[member].index])
            pool_cancel(pool, member);
    }
}

static void add_racer(Race *race, Pool *pool, Racer racer) {
    PUSH(race->racers, racer);
    pool_add(pool, racer.entry->weight,
             racer.is_resumed ? 0
                              : racer.entry->delay + racer.entry->delay_per_node * race->question->circuit->nodes.size);
}

static void run_race(Race *race, const Worker *worker) {
    Pool *pool = pool_new(worker, run_member, race, (PoolOptions){.unordered = race->entries == ABC});
    for (const Entry *entry = race->entries; entry < race->entries + race->entry_count; entry++) {
        for (uint32_t index = 0; index < race->cases; index++)
            if (entry->engine != &IC3_ON_TAINTS || race->question->twins.size)
                add_racer(race, pool, (Racer){entry, index, false});
    }
    while (!is_decided(race)) {
        cancel_proved_cases(race, pool);
        Ending ending;
        if (!pool_wait(pool, &ending)) {
            explain(race, pool);
            race->solution.depth = depth_reached(race, pool);
            break;
        }
        race->worst = ending_worse(race->worst, ending.kind);
        CaseFinding finding = ending.kind == ENDED_WELL ? unpack_finding(race, &ending.reply) : (CaseFinding){0};
        Racer racer = race->racers.items[ending.member];
        if (finding.answer == ANSWER_UNKNOWN && finding.lasso.length)
            add_racer(race, pool, (Racer){racer.entry, racer.index, true});
        else
            log_finding(race, racer, finding.answer, worker);
        record(race, racer.index, finding);
    }
    RELEASE(race->racers);
    pool_free(pool);
}

static void try_first_engine(Race *race, const Worker *worker) {
    Worker turn = worker_within(worker, FIRST_TURN_EFFORT);
    for (uint32_t index = 0; index < race->cases && !is_decided(race) && !worker_expired(&turn); index++) {
        CaseFinding finding = liveness_solve(race->entries[0].engine, race->question, index, &turn);
        if (finding.answer != ANSWER_UNKNOWN)
            log_finding(race, (Racer){race->entries, index, false}, finding.answer, worker);
        record(race, index, finding);
    }
}

Solution solve_in_parallel(const Question *question, EngineChoice engine, bool with_proofs, const Worker *worker) {
    Race race = race_begin(question, engine, with_proofs);
    const Circuit *circuit = question->circuit;
    worker_log(worker, "the product has %u latches, %u inputs, %u gates, %u constraints and %u fairness conditions",
               circuit->latches.size, circuit->inputs.size, circuit->gate_count, circuit->constraints.size,
               circuit->fairness.size);
    if (engine == ENGINE_NATIVE && circuit->nodes.size <= MOST_NODES_TRIED_HERE)
        try_first_engine(&race, worker);
    if (!is_decided(&race))
        run_race(&race, worker);
    free(race.proved);
    return race.solution;
}

Solution solve_within(const Question *question, uint32_t steps, const Worker *worker) {
    Race race = race_begin(question, ENGINE_NATIVE, false);
    race.entries = BOUNDED;
    race.entry_count = COUNT(BOUNDED);
    Worker bounded = *worker;
    bounded.horizon = steps;
    run_race(&race, &bounded);
    free(race.proved);
    if (race.solution.answer == ANSWER_NO_RUN) {
        solution_free(&race.solution);
        race.solution = (Solution){.depth = steps};
    }
    if (race.solution.answer == ANSWER_UNKNOWN && race.worst == ENDED_WELL) {
        race.solution.reason.size = 0;
        text_print(&race.solution.reason, "%s up to step %u, and --depth tries no proof",
                   race.solution.depth >= steps ? "nothing was found" : "no lasso was found", steps - 1);
    }
    return race.solution;
}

// Each turn starts afresh with more effort. Bounded model checking goes first, for its short lassos. A question that
// has none is mostly for IC3, so that gets more than in a race.
static CaseFinding take_turn(const Question *question, uint32_t index, Effort effort, const Worker *worker) {
    CaseFinding finding = {0};
    for (size_t i = 0; i < COUNT(IN_TURNS) && finding.answer == ANSWER_UNKNOWN && !worker_expired(worker); i++) {
        const Entry *entry = &IN_TURNS[i];
        Worker turn = worker_within(worker, effort * entry->weight);
        if (effort >= entry->delay)
            finding = liveness_solve(entry->engine, question, index, &turn);
    }
    return finding;
}

static void take_turns_on_open_cases(Race *race, Effort effort, const Worker *worker) {
    for (uint32_t index = 0; index < race->cases && !is_decided(race); index++) {
        if (!race->proved[index])
            record(race, index, take_turn(race->question, index, effort, worker));
    }
}

Solution solve_here(const Question *question, const Worker *worker) {
    Race race = race_begin(question, ENGINE_NATIVE, false);
    for (Effort effort = FIRST_TURN_EFFORT; !is_decided(&race) && !worker_expired(worker); effort *= TURN_GROWTH)
        take_turns_on_open_cases(&race, effort, worker);
    free(race.proved);
    return race.solution;
}

Answer solve_in_one_turn(const Question *question, Effort effort, const Worker *worker) {
    Race race = race_begin(question, ENGINE_NATIVE, false);
    double weights = 0;
    for (size_t i = 0; i < COUNT(IN_TURNS); i++)
        weights += IN_TURNS[i].weight;
    take_turns_on_open_cases(&race, effort / weights, worker);
    Answer answer = race.solution.answer;
    free(race.proved);
    solution_free(&race.solution);
    return answer;
}
