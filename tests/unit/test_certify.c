// `certify` with a SAT solver that gives no answer to some of its queries. That must never count as a proof.
#include "hyperlive.h"
#include "random_circuit.h"
#include "sat/sat.h"

#include <ftw.h>
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

// Both latches stay 0, but `second` only because `first` does.
static const char MODEL[] = "aag 4 1 2 0 1\n2\n4 8\n6 4\n8 4 2\ni0 a\nl0 first\nl1 second\n";

// In memory that the workers share.
static struct {
    uint32_t asked, unanswered; // counted from 1
    bool stays_silent;          // from that one on
} * queries;

// The linker sends the calls of sat_solve here.
SatAnswer real_sat_solve(Sat *sat) __asm__("__real_sat_solve");
SatAnswer failing_sat_solve(Sat *sat) __asm__("__wrap_sat_solve");

SatAnswer failing_sat_solve(Sat *sat) {
    SatAnswer answer = real_sat_solve(sat);
    queries->asked++;
    bool is_silent =
        queries->stays_silent ? queries->asked >= queries->unanswered : queries->asked == queries->unanswered;
    return is_silent ? SAT_UNDECIDED : answer;
}

static hyperlive_status run(const char *command) {
    hyperlive_task *task = hyperlive_new(NULL, NULL);
    assert_true(strcmp(command, "check") ? hyperlive_add_argument(task, "out")
                                         : hyperlive_set_option(task, "out", "out"));
    assert_true(hyperlive_add_argument(task, "model.aag") && hyperlive_set_option(task, "formula", "G !second"));
    queries->asked = 0;
    hyperlive_status status = hyperlive_run(task, command);
    hyperlive_free(task);
    return status;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status;
    (void)kind;
    (void)place;
    return remove(path);
}

static void an_undecided_query_is_no_proof(void **state) {
    (void)state;
    queries = mmap(NULL, sizeof *queries, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    char folder[] = "/tmp/hyperlive-test-XXXXXX";
    assert_true(queries != MAP_FAILED && mkdtemp(folder) && chdir(folder) == 0);
    FILE *model = fopen("model.aag", "w");
    assert_true(model && fputs(MODEL, model) >= 0 && fclose(model) == 0);
    assert_int_equal(run("check"), HYPERLIVE_HOLDS);
    assert_int_equal(run("certify"), HYPERLIVE_HOLDS);
    uint32_t needed = queries->asked;
    assert_true(needed > 0);
    for (queries->unanswered = 1; queries->unanswered <= needed; queries->unanswered++) {
        queries->stays_silent = true;
        assert_int_equal(run("certify"), HYPERLIVE_FAILS);
        queries->stays_silent = false;
        assert_int_equal(run("certify"), HYPERLIVE_HOLDS);
        assert_true(queries->asked > needed); // the question was put again
    }
    assert_int_equal(nftw(folder, remove_entry, 4, FTW_DEPTH), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(an_undecided_query_is_no_proof)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
