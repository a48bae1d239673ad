// Each member of the portfolio on random questions of fairness, against a search of all states. Proofs are checked by
// induction.
#include "certify/extension.h"
#include "circuit/unroll.h"
#include "engine/extension.h"
#include "engine/liveness/liveness.h"
#include "engine/recurrence.h"
#include "random_circuit.h"
#include "sat/sat.h"

enum { CASES = 300, INPUTS = 1, LATCHES = 3, STATES = 1 << (2 * LATCHES + 1), LETTERS = 2 << 2 * INPUTS };

static const Worker UNLIMITED = {0};
static const Effort MOMENT = 3 * MEGATICKS;

// As translators into AIGER build it: a latch that falls for good once something is wrong, from the second step on.
static void add_validity(Circuit *circuit, uint64_t *seed) {
    Latch *latches = circuit->latches.items;
    Lit is_right = circuit_or(circuit, random_lit(circuit, seed), random_lit(circuit, seed));
    latches[0] = (Latch){latches[0].lit, LIT_TRUE, RESET_ZERO};
    latches[1].next = circuit_choose(circuit, latches[0].lit, circuit_and(circuit, latches[1].lit, is_right),
                                     random_lit(circuit, seed));
    PUSH(circuit->fairness, circuit_and(circuit, latches[1].lit, random_lit(circuit, seed)));
}

// An input that can switch a constraint off.
static void add_switch(Circuit *circuit, uint64_t *seed) {
    Lit demand = random_lit(circuit, seed);
    PUSH(circuit->constraints,
         circuit_or(circuit, demand, lit_not_if(circuit_add_input(circuit), random_below(seed, 2))));
}

static Question random_question(uint64_t seed) {
    bool has_validity = seed % 3 == 1;
    bool has_switch = seed % 4 == 1;
    Circuit *circuit = random_twins(&seed, INPUTS, LATCHES);
    for (uint32_t count = random_below(&seed, 4); count--;)
        PUSH(circuit->fairness, random_lit(circuit, &seed));
    if (has_validity)
        add_validity(circuit, &seed);
    Lit event = random_lit(circuit, &seed);
    Lit happened = circuit_add_latch(circuit, RESET_ZERO);
    Lit goal = circuit_or(circuit, happened, event);
    circuit_set_next(circuit, happened, goal);
    if (has_switch)
        add_switch(circuit, &seed);
    return (Question){circuit, goal, {0}};
}

// Keeps the states of `from` that lead, in some steps, to a step with `needed` into `into`.
static void keep_leading_to(const Question *question, Lit needed, const bool *into, bool *from) {
    bool *values = NEW(bool, question->circuit->nodes.size);
    bool leads[STATES] = {0};
    for (bool grown = true; grown;) {
        grown = false;
        for (uint32_t step = 0; step < STATES * LETTERS; step++) {
            uint64_t next = evaluate_circuit(question->circuit, step % LETTERS, step / LETTERS, values);
            if (!leads[step / LETTERS] && all_hold(values, &question->circuit->constraints) &&
                (leads[next] || (into[next] && value_of(values, needed))))
                grown = leads[step / LETTERS] = true;
        }
    }
    for (uint32_t state = 0; state < STATES; state++)
        from[state] &= leads[state];
    free(values);
}

static bool has_fair_run(const Question *question) {
    bool fair[STATES];
    bool before[STATES] = {0};
    memset(fair, true, sizeof fair);
    while (memcmp(fair, before, sizeof fair) != 0) {
        memcpy(before, fair, sizeof fair);
        keep_leading_to(question, question->goal, before, fair);
        EACH (lit, question->circuit->fairness)
            keep_leading_to(question, *lit, before, fair);
    }
    bool found = false;
    for (uint32_t state = 0; state < STATES; state++)
        found |= fair[state] && is_first_state(question->circuit, state);
    return found;
}

// With `step` 0 in the first step, with 1 after a step in which it held.
static void assert_holds_at(const Circuit *circuit, Lit claim, uint32_t step) {
    Unrolling unrolling = {.from = circuit, .to = circuit_new(), .from_reset = step == 0};
    Sat *sat = sat_new(unrolling.to, SAT_FOR_HARD_QUERIES, &UNLIMITED);
    for (uint32_t at = 0; at <= step; at++) {
        EACH (constraint, circuit->constraints)
            SAT_ADD(sat, unroll(&unrolling, *constraint, at));
        SAT_ADD(sat, lit_not_if(unroll(&unrolling, claim, at), at == step));
    }
    assert_int_equal(sat_solve(sat), SAT_UNSATISFIABLE);
    sat_free(sat);
    circuit_free(unrolling.to);
    unrolling_free(&unrolling);
}

static void assert_proves(const CaseProof *proof) {
    Circuit *circuit = proof->observed.circuit;
    Lit claim = circuit_and(circuit, lit_not(proof->observed.bad), circuit_all(circuit, &proof->invariant));
    assert_holds_at(circuit, claim, 0);
    assert_holds_at(circuit, claim, 1);
}

// The engine has to give the answer `sure` wherever that is right; elsewhere it gets a moment and must not be wrong.
// Without a sure answer it has to end by itself. Returns how many proofs needed more than the goal.
static uint32_t compare_with_all_states(const LivenessEngine *engine, Answer sure) {
    uint32_t beyond_goal = 0;
    for (uint64_t seed = 0; seed < CASES; seed++) {
        Question question = random_question(seed);
        Answer right = has_fair_run(&question) ? ANSWER_RUN : ANSWER_NO_RUN;
        Worker worker = right == sure || !sure ? UNLIMITED : worker_within(&UNLIMITED, MOMENT);
        CaseFinding finding = liveness_solve(engine, &question, 0, &worker);
        if (finding.answer != ANSWER_UNKNOWN || right == sure)
            assert_int_equal(finding.answer, right);
        if (finding.answer == ANSWER_NO_RUN)
            assert_proves(&finding.proof);
        if (finding.answer == ANSWER_RUN) {
            Simulator simulator = simulator_begin(question.circuit, NULL, &finding.lasso);
            assert_true(run_close(&finding.lasso, question.circuit, NULL, 10 * STATES * finding.lasso.length));
            assert_true(question_accepts(&question, &finding.lasso, &simulator));
            simulator_free(&simulator);
        }
        beyond_goal += finding.proof.observer.rounds || finding.proof.observer.compared.size;
        run_free(&finding.lasso);
        case_proof_free(&finding.proof);
        question_free(&question);
    }
    return beyond_goal;
}

static void counting_agrees(void **state) {
    (void)state;
    assert_true(compare_with_all_states(&K_LIVENESS_BY_IC3, ANSWER_NO_RUN) > CASES / 10);
}

static void loop_detection_agrees(void **state) {
    (void)state;
    assert_true(compare_with_all_states(&LIVENESS_TO_SAFETY_BY_IC3, ANSWER_UNKNOWN) > CASES / 10);
}

static void hulls_agree_and_count_rounds_rightly(void **state) {
    (void)state;
    Meter before = *effort_meter;
    assert_true(compare_with_all_states(&DECISION_DIAGRAMS, ANSWER_UNKNOWN) > CASES / 10);
    assert_true(effort_meter->counts[COUNT_STABILISING_CONSTRAINTS] > before.counts[COUNT_STABILISING_CONSTRAINTS]);
    assert_true(effort_meter->counts[COUNT_AUTARKIES] > before.counts[COUNT_AUTARKIES]);
}

static void the_search_finds_every_lasso(void **state) {
    (void)state;
    compare_with_all_states(&BOUNDED_MODEL_CHECKING, ANSWER_RUN);
}

// The lassos of these questions are short, so it must find every one.
static void recurrent_sets_exist_exactly_where_there_is_a_fair_run(void **state) {
    (void)state;
    uint32_t refuted = 0;
    for (uint64_t seed = 0; seed < 4 * (uint64_t)CASES; seed++) {
        Question question = random_question(seed);
        Answer answer = find_recurrent_set(&question, &UNLIMITED);
        assert_int_equal(answer == ANSWER_RUN, has_fair_run(&question));
        refuted += answer == ANSWER_NO_RUN;
        question_free(&question);
    }
    assert_true(refuted > 0);
}

// The rule is played by hand for longer than there are states.
static void assert_goes_on(const Question *question, const Run *prefix, const Rule *rule) {
    const Circuit *circuit = question->circuit;
    bool *values = NEW(bool, circuit->nodes.size);
    bool *ruled = NEW(bool, rule->circuit->nodes.size);
    uint64_t state = 0;
    for (uint32_t i = 0; i < circuit->latches.size; i++)
        state |= (uint64_t)prefix->initial.items[i] << i;
    for (uint32_t step = 0; step <= prefix->length + STATES; step++) {
        evaluate_circuit(rule->circuit, state, 0, ruled);
        uint64_t inputs = 0;
        for (uint32_t i = 0; i < circuit->inputs.size; i++)
            inputs |=
                (uint64_t)(step < prefix->length ? run_step(prefix, step)[i] : value_of(ruled, rule->moves.items[i]))
                << i;
        state = evaluate_circuit(circuit, inputs, state, values);
        assert_true(all_hold(values, &circuit->constraints));
        assert_true(step < prefix->length || all_hold(values, &circuit->fairness));
    }
    free(ruled);
    free(values);
}

static void a_rule_keeps_the_constraints_and_is_mostly_found(void **state) {
    (void)state;
    uint32_t found = 0;
    uint32_t missed = 0;
    for (uint64_t seed = 0; seed < 4 * (uint64_t)CASES; seed++) {
        Question question = random_question(seed);
        question.wanted = WANTS_PREFIX;
        CaseFinding finding = liveness_solve(&K_LIVENESS_BY_IC3, &question, 0, &UNLIMITED);
        Rule rule = {0};
        if (finding.answer == ANSWER_RUN && find_extension(&question, &finding.lasso, &rule, &UNLIMITED)) {
            assert_null(extension_fault(&question, &finding.lasso, &rule, &UNLIMITED));
            assert_goes_on(&question, &finding.lasso, &rule);
            found++;
        } else if (!question.circuit->fairness.size) {
            missed += has_fair_run(&question);
        }
        rule_free(&rule);
        run_free(&finding.lasso);
        case_proof_free(&finding.proof);
        question_free(&question);
    }
    assert_true(found > CASES / 2 && found > 10 * missed);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(counting_agrees),
        cmocka_unit_test(loop_detection_agrees),
        cmocka_unit_test(hulls_agree_and_count_rounds_rightly),
        cmocka_unit_test(the_search_finds_every_lasso),
        cmocka_unit_test(recurrent_sets_exist_exactly_where_there_is_a_fair_run),
        cmocka_unit_test(a_rule_keeps_the_constraints_and_is_mostly_found),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
