// The safety engines against a search of all states. Their runs and invariants are checked on the original circuit.
#include "circuit/duplicate_latches.h"
#include "engine/bounded.h"
#include "engine/equivalence/merge.h"
#include "engine/ic3/ic3.h"
#include "engine/ic3/mining.h"
#include "engine/reach/reach.h"
#include "engine/simplify.h"
#include "engine/taint/taint.h"
#include "random_circuit.h"

enum { CASES = 600, INPUTS = 2, LATCHES = 4, STATES = 1 << 2 * LATCHES, LETTERS = 1 << 2 * INPUTS };

static const Worker UNLIMITED = {0};

// The linker sends the engines' calls of worker_within here. Haste shortens their turns, so that those end within these
// small cases.
static double haste = 1;
Worker real_worker_within(const Worker *worker, Effort effort) __asm__("__real_worker_within");
Worker hasty_worker_within(const Worker *worker, Effort effort) __asm__("__wrap_worker_within");

Worker hasty_worker_within(const Worker *worker, Effort effort) { return real_worker_within(worker, effort / haste); }

static Safety random_safety(uint64_t seed) {
    Circuit *circuit = random_twins(&seed, INPUTS, LATCHES);
    Lit bad = LIT_TRUE;
    for (uint32_t count = 1 + random_below(&seed, 3); count--;)
        bad = circuit_and(circuit, bad, random_lit(circuit, &seed));
    return (Safety){.circuit = circuit, .bad = bad};
}

static bool is_reachable(const Safety *safety) {
    bool *values = NEW(bool, safety->circuit->nodes.size);
    bool seen[STATES] = {0};
    Indices pending = {0};
    for (uint32_t state = 0; state < STATES; state++) {
        seen[state] = is_first_state(safety->circuit, state);
        if (seen[state])
            PUSH(pending, state);
    }
    bool reached = false;
    while (pending.size) {
        uint32_t state = POP(pending);
        for (uint32_t letter = 0; letter < LETTERS; letter++) {
            uint64_t next = evaluate_circuit(safety->circuit, letter, state, values);
            if (!all_hold(values, &safety->circuit->constraints))
                continue;
            reached |= value_of(values, safety->bad);
            if (!seen[next])
                PUSH(pending, (uint32_t)next);
            seen[next] = true;
        }
    }
    RELEASE(pending);
    free(values);
    return reached;
}

static uint64_t number_of(const uint8_t *bits, uint32_t count) {
    uint64_t number = 0;
    while (count--)
        number = 2 * number + bits[count];
    return number;
}

static void assert_bad_run(const Safety *safety, const Run *run) {
    bool *values = NEW(bool, safety->circuit->nodes.size);
    uint64_t state = number_of(run->initial.items, run->initial.size);
    assert_true(is_first_state(safety->circuit, state));
    for (uint32_t step = 0; step < run->length; step++) {
        state = evaluate_circuit(safety->circuit, number_of(run_step(run, step), run->width), state, values);
        assert_true(all_hold(values, &safety->circuit->constraints));
    }
    assert_true(value_of(values, safety->bad));
    free(values);
}

// Every first state, and every successor of a step within the invariant, is within it under all allowed inputs.
static void assert_inductive(const Safety *safety, const Lits *invariant) {
    bool *values = NEW(bool, safety->circuit->nodes.size);
    bool needed[STATES] = {0};
    bool broken[STATES] = {0};
    for (uint32_t state = 0; state < STATES; state++) {
        needed[state] |= is_first_state(safety->circuit, state);
        for (uint32_t letter = 0; letter < LETTERS; letter++) {
            uint64_t next = evaluate_circuit(safety->circuit, letter, state, values);
            if (all_hold(values, &safety->circuit->constraints))
                *(all_hold(values, invariant) && !value_of(values, safety->bad) ? &needed[next] : &broken[state]) =
                    true;
        }
    }
    for (uint32_t state = 0; state < STATES; state++)
        assert_false(needed[state] && broken[state]);
    free(values);
}

static void compare_with_all_states(Engine *engine, bool proves, uint32_t cases) {
    uint32_t counts[2] = {0};
    for (uint64_t seed = 0; seed < cases; seed++) {
        Safety safety = random_safety(seed);
        bool reachable = is_reachable(&safety);
        counts[reachable]++;
        Finding finding = reachable || proves ? engine(&safety, &UNLIMITED) : (Finding){0};
        if (reachable) {
            assert_int_equal(finding.answer, ANSWER_RUN);
            assert_bad_run(&safety, &finding.run);
        } else if (proves) {
            assert_int_equal(finding.answer, ANSWER_NO_RUN);
            assert_inductive(&safety, &finding.invariant);
        }
        finding_free(&finding);
        circuit_free(safety.circuit);
    }
    assert_true(counts[false] > cases / 5 && counts[true] > cases / 5);
}

static Finding simplified_ic3(Safety *safety, const Worker *worker) { return simplify_then(ic3, safety, worker); }
static Finding merged_ic3(Safety *safety, const Worker *worker) { return merge_then(simplified_ic3, safety, worker); }
static Finding all_steps(Safety *safety, const Worker *worker) { return simplify_then(merged_ic3, safety, worker); }
static Finding searching(Safety *safety, const Worker *worker) { return simplify_then(bounded_search, safety, worker); }

// Goes on for another bad step where the circuit allows one, as an engine may whose runs are not the shortest.
static Finding lingering_ic3(Safety *safety, const Worker *worker) {
    Finding finding = ic3(safety, worker);
    Run *run = &finding.run;
    bool *values = NEW(bool, safety->circuit->nodes.size);
    uint64_t state = number_of(run->initial.items, run->initial.size);
    for (uint32_t step = 0; step < run->length; step++)
        state = evaluate_circuit(safety->circuit, number_of(run_step(run, step), run->width), state, values);
    for (uint32_t letter = 0; finding.answer == ANSWER_RUN && letter < LETTERS; letter++) {
        evaluate_circuit(safety->circuit, letter, state, values);
        if (all_hold(values, &safety->circuit->constraints) && value_of(values, safety->bad)) {
            uint8_t *inputs = run_add_step(run);
            for (uint32_t i = 0; i < run->width; i++)
                inputs[i] = letter >> i & 1;
            break;
        }
    }
    free(values);
    return finding;
}

static Finding simplified_lingering(Safety *safety, const Worker *worker) {
    return simplify_then(lingering_ic3, safety, worker);
}
static Finding merged_lingering(Safety *safety, const Worker *worker) {
    return merge_then(simplified_lingering, safety, worker);
}
static Finding all_steps_lingering(Safety *safety, const Worker *worker) {
    return simplify_then(merged_lingering, safety, worker);
}

static void hurry_up(const Safety *safety) { haste = 1e9 * (double)(1 + safety->circuit->nodes.size % 16); }

static const Safety *unmerged;
static uint32_t unmerged_proofs;

static Finding watched_ic3(Safety *safety, const Worker *worker) {
    Finding finding = simplified_ic3(safety, worker);
    unmerged_proofs += safety == unmerged && finding.answer == ANSWER_NO_RUN;
    return finding;
}

static Finding hurried_merging(Safety *safety, const Worker *worker) {
    hurry_up(safety);
    unmerged = safety;
    return merge_then(watched_ic3, safety, worker);
}

static Finding hurried_steps(Safety *safety, const Worker *worker) {
    return simplify_then(hurried_merging, safety, worker);
}

static Finding hurried_searching(Safety *safety, const Worker *worker) {
    hurry_up(safety);
    return searching(safety, worker);
}

static int reset_counts(void **state) {
    (void)state;
    memset(effort_meter->counts, 0, sizeof effort_meter->counts);
    haste = 1;
    return 0;
}

static void assert_counted(Counter counter) {
    if (effort_meter->counts[counter] < 5)
        fail_msg("hardly any %s", counter_words(counter));
}

static void ic3_alone_agrees(void **state) {
    (void)state;
    compare_with_all_states(ic3, true, 5 * CASES);
    assert_counted(COUNT_PARENT_LEMMAS);
    assert_counted(COUNT_MIRROR_LEMMAS);
    assert_counted(COUNT_BLOCKED_CTGS);
}

static void findings_map_back_through_simplification(void **state) {
    (void)state;
    compare_with_all_states(simplified_ic3, true, CASES);
    assert_counted(COUNT_STUCK_LATCHES);
    assert_counted(COUNT_DEFINED_INPUTS);
    assert_counted(COUNT_DUPLICATE_LATCHES);
    assert_counted(COUNT_LATCHES_OUTSIDE_CONE);
}

static void findings_map_back_through_merged_signals(void **state) {
    (void)state;
    compare_with_all_states(all_steps, true, CASES);
    assert_counted(COUNT_MERGED_SIGNALS);
}

static void a_run_that_goes_on_after_a_bad_step_maps_back(void **state) {
    (void)state;
    compare_with_all_states(all_steps_lingering, true, 5 * CASES);
}

static void bounded_search_finds_every_bad_run(void **state) {
    (void)state;
    compare_with_all_states(searching, false, CASES);
}

static Finding forward_depth_first(Safety *safety, const Worker *worker) {
    return reach_forward(safety, ORDER_DEPTH_FIRST, worker);
}

static Finding forward_as_declared(Safety *safety, const Worker *worker) {
    return reach_forward(safety, ORDER_DECLARED, worker);
}

static void reachable_states_as_a_diagram_agree(void **state) {
    (void)state;
    compare_with_all_states(forward_depth_first, true, CASES);
    compare_with_all_states(forward_as_declared, true, CASES);
}

static void merging_that_is_cut_into_turns_agrees(void **state) {
    (void)state;
    compare_with_all_states(hurried_steps, true, 5 * CASES);
    assert_true(unmerged_proofs > 10);
}

// Its turns soon reach the length at which it changes solvers.
static void bounded_search_that_is_cut_into_turns_finds_every_bad_run(void **state) {
    (void)state;
    compare_with_all_states(hurried_searching, false, CASES);
    assert_counted(COUNT_HAND_OVERS);
}

// Three toggles: the first two share an input, and the third has its own.
// The leaves of the two copies alternate. Any pairs have to be sound, so some are crossed.
static Safety paired_safety(uint64_t seed) {
    Safety safety = random_safety(seed);
    Circuit *circuit = safety.circuit;
    for (uint32_t i = 0; i < INPUTS; i++)
        PUSH(safety.twins,
             (LeafPair){circuit->inputs.items[(size_t)2 * i], circuit->inputs.items[2 * i + 1], NO_INDEX});
    for (uint32_t i = 0; i < LATCHES; i++)
        PUSH(safety.twins, (LeafPair){circuit->latches.items[(size_t)2 * i].lit, circuit->latches.items[2 * i + 1].lit,
                                      random_below(&seed, 2)});
    if (!random_below(&seed, 8))
        SWAP(safety.twins.items[INPUTS].twin, safety.twins.items[INPUTS + 1].twin);
    LeafPair pair = safety.twins.items[random_below(&seed, INPUTS + LATCHES)];
    Lit guard = random_lit(circuit, &seed);
    if (random_below(&seed, 2))
        PUSH(circuit->constraints, circuit_implies(circuit, guard, circuit_equal(circuit, pair.original, pair.twin)));
    pair = safety.twins.items[INPUTS + random_below(&seed, LATCHES)];
    if (random_below(&seed, 4))
        safety.bad = circuit_and(circuit, circuit_xor(circuit, pair.original, pair.twin), random_lit(circuit, &seed));
    return safety;
}

static Finding tainted_ic3(Safety *safety, const Worker *worker) { return taint_then(ic3, safety, worker); }

static void taints_are_never_wrong_and_mostly_enough(void **state) {
    (void)state;
    uint32_t answers[3] = {0};
    for (uint64_t seed = 0; seed < 5 * (uint64_t)CASES; seed++) {
        Safety safety = paired_safety(seed);
        Finding finding = simplify_then(tainted_ic3, &safety, &UNLIMITED);
        if (finding.answer == ANSWER_RUN)
            assert_bad_run(&safety, &finding.run);
        else if (finding.answer == ANSWER_NO_RUN)
            assert_inductive(&safety, &finding.invariant);
        answers[finding.answer]++;
        finding_free(&finding);
        RELEASE(safety.twins);
        circuit_free(safety.circuit);
    }
    assert_true(answers[ANSWER_RUN] > answers[ANSWER_UNKNOWN] && answers[ANSWER_NO_RUN] > answers[ANSWER_UNKNOWN]);
    assert_counted(COUNT_TAINT_PROOFS);
}

// What is mined has to be inductive by itself, so it can be added to any proof.
static Finding mining_ic3(Safety *safety, const Worker *worker) {
    Exclusions mined = {0};
    assert_true(mine_invariants(safety, &mined, worker));
    Finding finding = ic3(safety, worker);
    EACH (exclusion, mined)
        PUSH(finding.invariant, lit_not(exclusion_cube(safety->circuit, *exclusion)));
    RELEASE(mined);
    return finding;
}

static Finding simplified_mining(Safety *safety, const Worker *worker) {
    return simplify_then(mining_ic3, safety, worker);
}

static void mined_invariants_are_inductive(void **state) {
    (void)state;
    compare_with_all_states(simplified_mining, true, CASES);
    assert_counted(COUNT_MINED_INVARIANTS);
}

static void latches_are_duplicates_only_with_the_same_inputs(void **state) {
    (void)state;
    Circuit *circuit = circuit_new();
    Lit inputs[] = {circuit_add_input(circuit), circuit_add_input(circuit)};
    for (uint32_t i = 0; i < 3; i++) {
        Lit latch = circuit_add_latch(circuit, RESET_ZERO);
        circuit_set_next(circuit, latch, circuit_xor(circuit, latch, inputs[i / 2]));
    }
    Indices firsts = circuit_duplicates(circuit);
    assert_memory_equal(firsts.items, ((uint32_t[]){0, 0, 2}), 3 * sizeof(uint32_t));
    Indices next = circuit_lookalikes(circuit);
    assert_int_not_equal(next.items[0], 0);
    assert_int_equal(next.items[next.items[next.items[0]]], 0);
    RELEASE(firsts);
    RELEASE(next);
    circuit_free(circuit);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(ic3_alone_agrees, reset_counts),
        cmocka_unit_test_setup(findings_map_back_through_simplification, reset_counts),
        cmocka_unit_test_setup(findings_map_back_through_merged_signals, reset_counts),
        cmocka_unit_test_setup(a_run_that_goes_on_after_a_bad_step_maps_back, reset_counts),
        cmocka_unit_test_setup(bounded_search_finds_every_bad_run, reset_counts),
        cmocka_unit_test_setup(reachable_states_as_a_diagram_agree, reset_counts),
        cmocka_unit_test_setup(taints_are_never_wrong_and_mostly_enough, reset_counts),
        cmocka_unit_test_setup(mined_invariants_are_inductive, reset_counts),
        cmocka_unit_test_setup(latches_are_duplicates_only_with_the_same_inputs, reset_counts),
        cmocka_unit_test_setup(merging_that_is_cut_into_turns_agrees, reset_counts),
        cmocka_unit_test_setup(bounded_search_that_is_cut_into_turns_finds_every_bad_run, reset_counts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
