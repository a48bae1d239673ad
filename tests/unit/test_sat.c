// Series of incremental queries, against truth tables and between the two solvers.
#include "random_circuit.h"
#include "sat/sat.h"

static const Worker UNLIMITED = {0};

// Clauses and assumptions as gates, so that a whole query is one literal.
typedef struct {
    Lits assumptions, clause;
    Lit background; // the added clauses and the query's own
} Query;

static Lits random_lits(const Circuit *circuit, uint32_t nodes, uint64_t *seed, uint32_t count) {
    assert_true(nodes <= circuit->nodes.size);
    Lits lits = {0};
    while (count--)
        PUSH(lits, (Lit)random_below(seed, 2 * nodes));
    return lits;
}

static SatAnswer ask(Sat *sat, const Query *query) {
    EACH (lit, query->assumptions)
        sat_assume(sat, *lit);
    sat_assume_clause(sat, query->clause.items, query->clause.size);
    return sat_solve(sat);
}

static void assert_model(const Circuit *circuit, const Sat *sat, const Query *query, uint64_t inputs) {
    for (uint32_t i = 0; i < circuit->inputs.size; i++) {
        Truth value = sat_value(sat, circuit->inputs.items[i]);
        if (value != TRUTH_MAYBE)
            inputs = (inputs & ~(1ULL << i)) | (uint64_t)(value == TRUTH_YES) << i;
    }
    bool *values = NEW(bool, circuit->nodes.size);
    evaluate_circuit(circuit, inputs, 0, values);
    assert_true(value_of(values, query->background) && all_hold(values, &query->assumptions));
    free(values);
}

static void assert_core(const Circuit *circuit, const Sat *sat, const Query *query) {
    Sat *judge = sat_new(circuit, SAT_FOR_HARD_QUERIES, &UNLIMITED);
    sat_assume(judge, query->background);
    Lits core = {0};
    EACH (lit, query->assumptions) {
        if (sat_needed(sat, *lit)) {
            sat_assume(judge, *lit);
            PUSH(core, *lit);
        }
    }
    assert_int_equal(sat_solve(judge), SAT_UNSATISFIABLE);
    bool *values = NEW(bool, circuit->nodes.size);
    for (uint64_t inputs = 0; circuit->inputs.size <= 6 && inputs < 64; inputs++) {
        evaluate_circuit(circuit, inputs, 0, values);
        assert_false(value_of(values, query->background) && all_hold(values, &core));
    }
    free(values);
    RELEASE(core);
    sat_free(judge);
}

static void run_series(SatKind kind, uint64_t seed, uint32_t counts[3]) {
    Circuit *circuit = circuit_new();
    for (uint32_t count = seed % 2 ? 6 : 40; count--;)
        circuit_add_input(circuit);
    Sat *sat = sat_new(circuit, kind, &UNLIMITED);
    Lit added = LIT_TRUE;
    for (int round = 0; round < 30; round++) {
        add_random_gates(circuit, &seed, 6);
        Lits clause = random_lits(circuit, circuit->nodes.size, &seed, 1 + random_below(&seed, 12));
        sat_add(sat, clause.items, clause.size);
        Query query = {random_lits(circuit, circuit->nodes.size, &seed, random_below(&seed, 6)),
                       random_lits(circuit, circuit->nodes.size, &seed, 1 + random_below(&seed, 4)), LIT_NONE};
        added = circuit_and(circuit, added, circuit_any(circuit, &clause));
        query.background = circuit_and(circuit, added, circuit_any(circuit, &query.clause));
        SatAnswer answer = ask(sat, &query);
        counts[answer]++;
        if (answer == SAT_SATISFIABLE)
            assert_model(circuit, sat, &query, random_next(&seed));
        else
            assert_core(circuit, sat, &query);
        RELEASE(clause);
        RELEASE(query.assumptions);
        RELEASE(query.clause);
    }
    sat_free(sat);
    circuit_free(circuit);
}

static void models_and_cores_are_right(void **state) {
    (void)state;
    for (SatKind kind = SAT_FOR_HARD_QUERIES; kind <= SAT_FOR_EASY_QUERIES; kind++) {
        uint32_t counts[3] = {0};
        for (uint64_t seed = 0; seed < 150; seed++)
            run_series(kind, seed, counts);
        assert_true(counts[SAT_SATISFIABLE] > 500 && counts[SAT_UNSATISFIABLE] > 500 && !counts[SAT_UNDECIDED]);
    }
}

// Hard enough for restarts and for forgetting clauses, with the last pigeon's clause as the query's own.
static void eight_pigeons_fit_no_seven_holes_but_seven_do(void **state) {
    (void)state;
    enum { HOLES = 7 };
    Circuit *circuit = circuit_new();
    Sat *sat = sat_new(circuit, SAT_FOR_EASY_QUERIES, &UNLIMITED);
    Lit sits[HOLES + 1][HOLES];
    for (int pigeon = 0; pigeon <= HOLES; pigeon++) {
        for (int hole = 0; hole < HOLES; hole++) {
            sits[pigeon][hole] = circuit_add_input(circuit);
            for (int other = 0; other < pigeon; other++)
                SAT_ADD(sat, lit_not(sits[pigeon][hole]), lit_not(sits[other][hole]));
        }
        (pigeon < HOLES ? sat_add : sat_assume_clause)(sat, sits[pigeon], HOLES);
    }
    assert_int_equal(sat_solve(sat), SAT_UNSATISFIABLE);
    assert_int_equal(sat_solve(sat), SAT_SATISFIABLE);
    sat_free(sat);
    circuit_free(circuit);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(models_and_cores_are_right),
        cmocka_unit_test(eight_pigeons_fit_no_seven_holes_but_seven_do),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
