// Each search and each exact procedure alone, on formulas whose verdicts are plain. In a race another might hide it.
#include "exact/exact.h"
#include "random_circuit.h"
#include "search/search.h"
#include "spec/load.h"
#include "worker/run.h"

#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

// `last` is the previous `a`.
static const char DELAY[] = "aag 3 2 1 0 0\n2\n4\n6 2\ni0 a\ni1 b\nl0 last\n";

typedef struct {
    Search *search;
    Procedure *procedure; // instead
    const char *formula;
    bool holds;
} Experiment;

static void carry_out(const Worker *worker, void *argument) {
    const Experiment *experiment = argument;
    char path[32];
    int model = memfd_create("model", 0);
    (void)snprintf(path, sizeof path, "/proc/self/fd/%d", model);
    Inputs inputs = {.model_paths = (const char *[]){path}, .model_count = 1, .formula = experiment->formula};
    Problem problem = {0};
    if (write(model, DELAY, strlen(DELAY)) < 0 || !problem_load(&problem, &inputs, worker, &(Diagnostics){0}))
        worker_fail(worker, "the problem is not read");
    const Property *property = problem.properties.items[0];
    if (experiment->procedure) {
        if (experiment->procedure(property, worker).answer != (experiment->holds ? ANSWER_RUN : ANSWER_NO_RUN))
            worker_fail(worker, experiment->formula);
        return;
    }
    Discovery discovery =
        experiment->search(property, experiment->holds ? (Bounds){NO_INDEX, NO_INDEX} : (Bounds){2, 1}, worker);
    if ((discovery.strategy && !discovery.refutes) != experiment->holds)
        worker_fail(worker, experiment->formula);
}

static void ignore_progress(void *data, double seconds, const char *notes) {
    (void)data;
    (void)seconds;
    (void)notes;
}

static void show_complaint(void *data, const char *text) { (void)fputs(text, data); }

static void expect(Search *search, Procedure *procedure, const char *formula, bool holds) {
    atomic_bool never = false;
    Listener listener = {NULL, ignore_progress, show_complaint, stderr, &never, NULL};
    RunEnding ending = run_supervised((Limits){.seconds = 100}, carry_out,
                                      &(Experiment){search, procedure, formula, holds}, &listener);
    assert_string_equal(ending.failure, "");
    assert_int_equal(ending.kind, ENDED_WELL);
}

static void tables_and_the_game_find_strategies_with_memory_and_lookahead(void **state) {
    (void)state;
    Search *const searches[] = {search_tables, search_game};
    for (size_t i = 0; i < COUNT(searches); i++) {
        expect(searches[i], NULL, "forall A. exists B. G (last[A] != last[B]) | !last[A]", true);
        expect(searches[i], NULL, "forall A. exists B. G (b[B] <-> X b[A])", true);
        expect(searches[i], NULL, "forall A. exists B. G (b[A] <-> X b[B])", true);
        expect(searches[i], NULL, "forall A. exists B. G F last[B] <-> G F b[A]", true);
        expect(searches[i], NULL, "forall A. exists B. G (a[A] & a[B])", false);
    }
}

static void lassos_and_both_procedures_decide_exists_forall(void **state) {
    (void)state;
    static const Experiment METHODS[] = {
        {.search = search_witness}, {.procedure = decide_explicitly}, {.procedure = decide_symbolically}};
    for (const Experiment *method = METHODS; method < METHODS + COUNT(METHODS); method++) {
        expect(method->search, method->procedure, "exists A. forall B. G (last[B] -> last[A])", true);
        expect(method->search, method->procedure, "exists A. forall B. G F a[B] -> G F (last[A] & b[A]) & G F !b[A]",
               true);
        expect(method->search, method->procedure, "exists A. forall B. G (last[B] = last[A])", false);
    }
}

static void the_incomplete_searches_find_their_kinds_and_nothing_false(void **state) {
    (void)state;
    expect(search_equations, NULL, "forall A. exists B. G (last[B] != b[A]) | !b[A]", true);
    expect(search_equations, NULL, "forall A. exists B. G (last[B] = b[A])", false);
    expect(search_greedy, NULL, "forall A B. exists C. G (last[C] = (last[A] & last[B]))", true);
    expect(search_greedy, NULL, "forall A. exists B. F b[A] -> F last[B]", true);
    expect(search_greedy, NULL, "forall A. exists B. G (a[A] & a[B])", false);
    expect(search_samples, NULL, "exists A. forall B. G (last[B] -> last[A])", true);
    expect(search_tables_with_prophecies, NULL, "forall A. exists B. a[B] <-> F G b[A]", true);
    expect(search_game_with_prophecies, NULL, "forall A. exists B. G (a[B] <-> F b[A])", true);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tables_and_the_game_find_strategies_with_memory_and_lookahead),
        cmocka_unit_test(the_incomplete_searches_find_their_kinds_and_nothing_false),
        cmocka_unit_test(lassos_and_both_procedures_decide_exists_forall),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
