// Bits that are stored and moved together are tainted together, so one latch can stand for a whole word. The words are found
// without names: bits stay in one group for as long as they have been tainted in the same steps, first of random runs and then
// of spurious counterexamples (Clarke, Grumberg, Jha, Lu and Veith, "Counterexample-guided abstraction refinement", CAV 2000).
// Any grouping is sound.
#include "engine/taint/abstraction.h"
#include "engine/walk.h"

enum { STEPS_BETWEEN_COUNTS = 16, MOST_STEPS = 1024 };

static Lit taint_of_pair(const Abstraction *bitwise, uint32_t pair) {
    return bitwise->safety.circuit->latches.items[bitwise->latch_origins.size + pair].lit;
}

// Pairs with equal signatures form a group. True if there are more groups than before.
static bool regroup(Groups *groups, const uint64_t *signatures) {
    Table numbers = {0};
    for (uint32_t pair = 0; pair < groups->of_pair.size; pair++)
        groups->of_pair.items[pair] = table_add(&numbers, (uint64_t[]){groups->of_pair.items[pair], signatures[pair]}, 2 * sizeof(uint64_t));
    bool has_split = numbers.keys.size > groups->count;
    groups->count = numbers.keys.size;
    table_free(&numbers);
    return has_split;
}

Groups groups_by_simulation(const Abstraction *bitwise, const Worker *worker) {
    Groups groups = {0};
    uint32_t pairs = bitwise->pairing->latches.size;
    EXTEND(groups.of_pair, pairs, 0);
    uint64_t *signatures = NEW(uint64_t, pairs);
    Walk walk = walk_new(bitwise->safety.circuit);
    walk_restart(&walk, 0);
    for (uint32_t step = 1, quiet_until = 2 * STEPS_BETWEEN_COUNTS; step <= MIN(quiet_until, (uint32_t)MOST_STEPS); step++) {
        walk_draw_inputs(&walk);
        walk_evaluate(&walk);
        effort_count(COUNT_WALKED, 2 * (uint64_t)pairs);
        for (uint32_t pair = 0; pair < pairs; pair++) {
            Lanes tainted = walk.alive & WALK_VALUE(&walk, taint_of_pair(bitwise, pair));
            signatures[pair] = lanes_hash(signatures[pair], &tainted);
        }
        walk_advance(&walk);
        if (step % STEPS_BETWEEN_COUNTS == 0 && regroup(&groups, signatures) && !worker_expired(worker))
            quiet_until = step + STEPS_BETWEEN_COUNTS;
    }
    walk_free(&walk);
    free(signatures);
    return groups;
}

// A group that is a run's only trouble has a bit that is tainted in it and one that is not.
bool groups_refine(Groups *groups, const Abstraction *bitwise, const Abstraction *coarse, const Run *run) {
    const Circuit *circuit = bitwise->safety.circuit;
    uint32_t pairs = groups->of_pair.size;
    uint32_t own_inputs = coarse->input_origins.size;
    Run same = run_new(circuit, run->length);
    for (uint32_t i = 0; i < coarse->latch_origins.size; i++)
        same.initial.items[i] = run->initial.items[i];
    uint64_t *signatures = NEW(uint64_t, pairs);
    Simulator simulator = simulator_begin(circuit, NULL, &same);
    bool is_bad = false;
    for (uint32_t step = 0; step < run->length; step++) {
        for (uint32_t i = 0; i < own_inputs + coarse->guessed.size; i++)
            run_step(&same, step)[i < own_inputs ? i : i + pairs] = run_step(run, step)[i < own_inputs ? i : i + groups->count];
        simulator_step(&simulator, run_step(&same, step));
        for (uint32_t pair = 0; pair < pairs; pair++)
            signatures[pair] = hash_mix(signatures[pair] + 1 + simulator_value(&simulator, taint_of_pair(bitwise, pair)));
        is_bad |= simulator_value(&simulator, bitwise->safety.bad) == TRUTH_YES;
    }
    bool has_split = !is_bad && regroup(groups, signatures);
    simulator_free(&simulator);
    free(signatures);
    run_free(&same);
    return has_split;
}
