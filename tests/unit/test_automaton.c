// The automata of random formulas against evaluation on random lassos.
#include "automaton/automaton.h"
#include "base/graph.h"
#include "evidence/evaluate.h"
#include "random_circuit.h"

enum { FORMULAS = 700, LASSOS = 24, LONGEST = 6, FEW_SIGNALS = 3, MANY_SIGNALS = 24 };

static Lit signal_of(Formulas *formulas, uint32_t number) {
    return formula_signal(formulas, TRACE_FIRST, lit_of((Var)(1 + number)));
}

static Lit random_formula(Formulas *formulas, uint64_t *seed, uint32_t depth) {
    static Lit (*const UNARY[])(Formulas *, Lit) = {formula_next,     formula_finally, formula_globally,
                                                    formula_globally, formula_finally, formula_yesterday,
                                                    formula_once};
    static Lit (*const BINARY[])(Formulas *, Lit, Lit) = {formula_until, formula_weak_until, formula_since};
    static Lit (*const BOOLEAN[])(Circuit *, Lit, Lit) = {circuit_and, circuit_and, circuit_or, circuit_or,
                                                          circuit_xor};
    uint32_t kind = depth ? random_below(seed, 8) : 0;
    Lit formula =
        kind ? random_formula(formulas, seed, depth - 1) : signal_of(formulas, random_below(seed, FEW_SIGNALS));
    Lit other = kind > 3 ? random_formula(formulas, seed, depth - 1) : LIT_FALSE;
    if (kind > 4)
        formula = BOOLEAN[random_below(seed, COUNT(BOOLEAN))](formulas->graph, formula, other);
    else if (kind == 4)
        formula = BINARY[random_below(seed, COUNT(BINARY))](formulas, formula, other);
    else if (kind)
        formula = UNARY[random_below(seed, COUNT(UNARY))](formulas, formula);
    return lit_not_if(formula, random_below(seed, 3) == 0);
}

static Timeline random_lasso(uint64_t *seed) {
    Timeline timeline = {.width = 1 + MANY_SIGNALS, .length = 1 + random_below(seed, LONGEST)};
    timeline.loop = random_below(seed, timeline.length);
    PUSH(timeline.tracks, (Track){0});
    for (uint32_t column = 0; column < timeline.width; column++)
        PUSH(timeline.tracks.items[0].columns, column);
    while (timeline.rows.size < timeline.width * timeline.length)
        PUSH(timeline.rows, (uint8_t)truth_of(random_below(seed, 2)));
    return timeline;
}

// Whether an accepting edge of the product with the lasso lies on a cycle that can be reached.
static bool accepts(const Formulas *formulas, const Automaton *automaton, const Timeline *timeline) {
    Lits guards = automaton_guards(automaton);
    Evaluation values = evaluation_new(formulas, &guards, timeline);
    Table nodes = {0};
    Graph graph = {0};
    Indices accepting = {0};
    if (automaton->states.size)
        table_add(&nodes, (uint32_t[]){0, 0}, 2 * sizeof(uint32_t));
    for (uint32_t node = 0; node < nodes.keys.size; node++) {
        const uint32_t *key = nodes.keys.items[node].bytes;
        EACH (edge, automaton->states.items[key[0]].edges) {
            const uint32_t next[] = {edge->target, lasso_step(key[1] + 1, values.loop, values.length)};
            if (evaluation_at(&values, edge->guard, key[1]) != TRUTH_YES)
                continue;
            PUSH(graph.targets, table_add(&nodes, next, sizeof next));
            APPEND(accepting, ((uint32_t[]){node, LAST(graph.targets)}), edge->accepting ? 2 : 0);
        }
        graph_end_node(&graph);
    }
    Indices components = graph_components(&graph);
    bool accepted = false;
    for (uint32_t i = 0; i < accepting.size; i += 2)
        accepted |= components.items[accepting.items[i]] == components.items[accepting.items[i + 1]];
    RELEASE(components);
    RELEASE(accepting);
    RELEASE(guards);
    graph_free(&graph);
    table_free(&nodes);
    evaluation_free(&values);
    return accepted;
}

static void compare_with_evaluation(PastTreatment past) {
    uint32_t counts[2] = {0};
    for (uint64_t number = 0; number < FORMULAS; number++) {
        uint64_t seed = hash_mix(number);
        Formulas *formulas = formulas_new();
        Lit formula = random_formula(formulas, &seed, 4);
        if (number % 3 == 0) {
            Lit answer = formula_finally(formulas, random_formula(formulas, &seed, 1));
            Lit response = circuit_or(formulas->graph, random_formula(formulas, &seed, 1), answer);
            formula = circuit_and(formulas->graph, formula, formula_globally(formulas, response));
        }
        Lit wide = LIT_FALSE;
        for (uint32_t i = 0; number % 5 == 0 && i < MANY_SIGNALS; i++)
            wide = circuit_xor(formulas->graph, wide, signal_of(formulas, i));
        formula = circuit_or(formulas->graph, formula, formula_globally(formulas, wide));
        Automaton automaton = automaton_translate(formulas, formula, past);
        for (int i = 0; i < LASSOS; i++) {
            Timeline timeline = random_lasso(&seed);
            bool holds = evaluate_on_timeline(formulas, formula, &timeline) == TRUTH_YES;
            assert_int_equal(accepts(formulas, &automaton, &timeline), holds);
            counts[holds]++;
            timeline_free(&timeline);
        }
        automaton_free(&automaton);
        formulas_free(formulas);
    }
    assert_true(counts[false] > FORMULAS * LASSOS / 4 && counts[true] > FORMULAS * LASSOS / 4);
}

static void automata_with_the_past_in_their_states_agree(void **state) {
    (void)state;
    compare_with_evaluation(PAST_IN_STATES);
}

static void automata_with_the_past_in_their_guards_agree(void **state) {
    (void)state;
    compare_with_evaluation(PAST_IN_GUARDS);
}

static void assert_states(Formulas *formulas, Lit formula, uint32_t states) {
    Automaton automaton = automaton_translate(formulas, formula, PAST_IN_STATES);
    assert_int_equal(automaton.states.size, states);
    automaton_free(&automaton);
}

static void common_formulas_get_their_smallest_automata(void **state) {
    (void)state;
    Formulas *formulas = formulas_new();
    Lit a = signal_of(formulas, 0);
    Lit b = signal_of(formulas, 1);
    Lit response = formula_globally(formulas, circuit_implies(formulas->graph, a, formula_finally(formulas, b)));
    assert_states(formulas, formula_globally(formulas, a), 1);
    assert_states(formulas, formula_globally(formulas, formula_finally(formulas, a)), 1);
    assert_states(formulas, formula_until(formulas, a, b), 2);
    assert_states(formulas, response, 2);
    assert_states(formulas, lit_not(response), 2);
    assert_states(formulas,
                  circuit_and(formulas->graph, formula_globally(formulas, a), formula_finally(formulas, lit_not(a))),
                  0);
    formulas_free(formulas);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(automata_with_the_past_in_their_states_agree),
        cmocka_unit_test(automata_with_the_past_in_their_guards_agree),
        cmocka_unit_test(common_formulas_get_their_smallest_automata),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
