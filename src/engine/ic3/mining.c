// IC3 only learns what excludes the bad states of its frames, so it comes late to a fact that matters 66 steps in,
// however simple that is. candidates.c guesses such facts.
//
// Houdini (Flanagan and Leino, "Houdini, an annotation assistant for ESC/Java", FME 2001) then finds their largest
// inductive subset: all are assumed, those that can fail a step later are dropped, and so on until none can. Each
// counterexample is simulated further, which drops many at a time and none of that subset.
#include "engine/ic3/mining.h"

#include "engine/ic3/candidates.h"
#include "sat/sat.h"

enum { STEPS_AFTER_MODEL = 3 };

typedef struct {
    Safety *safety;
    Walk walk;
    Exclusions candidates;
    uint64_t episodes;
} Miner;

static void drop_refuted(Miner *miner) {
    const Walk *walk = &miner->walk;
    uint32_t kept = 0;
    effort_count(COUNT_WALKED, miner->candidates.size);
    EACH (candidate, miner->candidates) {
        const Lit *lits = candidate->lits;
        Lanes broken = walk->alive & WALK_VALUE(walk, lits[0]) & WALK_VALUE(walk, lits[1]) & WALK_VALUE(walk, lits[2]);
        if (!lanes_any(&broken))
            miner->candidates.items[kept++] = *candidate;
    }
    miner->candidates.size = kept;
}

// From a step whose inputs are chosen.
static void walk_on(Miner *miner, uint32_t steps) {
    Walk *walk = &miner->walk;
    for (uint32_t step = 0; step < steps; step++) {
        walk_evaluate(walk);
        drop_refuted(miner);
        walk->alive &= ~WALK_VALUE(walk, miner->safety->bad);
        walk_advance(walk);
        drop_refuted(miner);
        walk_draw_inputs(walk);
    }
}

// All lanes take the model's state, and some its inputs.
static void follow_model(Miner *miner, const Sat *sat) {
    const Circuit *circuit = miner->safety->circuit;
    Walk *walk = &miner->walk;
    const Lanes faithful = {~0ULL};
    walk_restart(walk, ++miner->episodes);
    walk->at_start = false;
    EACH (latch, circuit->latches)
        walk_load(walk, latch->lit, sat_value(sat, latch->lit), (Lanes[]){LANES_OF(true)});
    walk_draw_inputs(walk);
    EACH (input, circuit->inputs)
        walk_load(walk, *input, sat_value(sat, *input), &faithful);
    uint32_t before = miner->candidates.size;
    walk_on(miner, STEPS_AFTER_MODEL);
    assert(miner->candidates.size < before);
}

static Lit cube_after_step(Circuit *circuit, Exclusion cube) {
    for (size_t i = 0; i < COUNT(cube.lits); i++) {
        if (cube.lits[i] != LIT_TRUE)
            cube.lits[i] = lit_not_if(circuit_latch(circuit, cube.lits[i])->next, lit_negated(cube.lits[i]));
    }
    return exclusion_cube(circuit, cube);
}

// Drops candidates until all hold in the first step, or else are kept by a step. False if time ran out.
static bool keep_holding(Miner *miner, bool is_first, const Worker *worker) {
    Circuit *circuit = miner->safety->circuit;
    Sat *sat = sat_new(circuit, SAT_FOR_EASY_QUERIES, worker);
    sat_add_units(sat, &circuit->constraints);
    EACH (latch, circuit->latches) {
        if (is_first && latch->reset != RESET_FREE)
            SAT_ADD(sat, lit_not_if(latch->lit, latch->reset == RESET_ZERO));
    }
    SAT_ADD(sat, is_first ? LIT_TRUE : lit_not(miner->safety->bad));
    Lits violations = {0};
    SatAnswer answer = SAT_SATISFIABLE;
    for (; answer == SAT_SATISFIABLE && miner->candidates.size; violations.size = 0) {
        EACH (candidate, miner->candidates) {
            PUSH(violations, (is_first ? exclusion_cube : cube_after_step)(circuit, *candidate));
            if (!is_first)
                sat_assume(sat, lit_not(exclusion_cube(circuit, *candidate)));
        }
        sat_assume_clause(sat, violations.items, violations.size);
        answer = worker_expired(worker) ? SAT_UNDECIDED : sat_solve(sat);
        if (answer == SAT_SATISFIABLE)
            follow_model(miner, sat);
    }
    RELEASE(violations);
    sat_free(sat);
    return answer != SAT_UNDECIDED;
}

// The candidates' gates go into a circuit of their own, which the walk does not follow.
bool mine_invariants(Safety *safety, Exclusions *invariants, const Worker *worker) {
    Safety own = {circuit_clone(safety->circuit), safety->bad, {0}};
    Miner miner = {&own, walk_new(own.circuit)};
    miner.candidates = guess_invariants(&miner.walk, own.bad);
    uint32_t guessed = miner.candidates.size;
    bool are_proved = keep_holding(&miner, true, worker) && keep_holding(&miner, false, worker);
    if (are_proved)
        SWAP(*invariants, miner.candidates);
    effort_count(COUNT_MINED_INVARIANTS, invariants->size);
    worker_log(worker, "%u of %u candidates are proved invariants", invariants->size, guessed);
    RELEASE(miner.candidates);
    walk_free(&miner.walk);
    circuit_free(own.circuit);
    return are_proved;
}
