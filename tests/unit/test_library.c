// What hyperlive.h promises. Under the sanitizers this also shows that the caller's process leaks nothing.
#include <hyperlive.h>

#include <dirent.h>
#include <errno.h>
#include <pthread.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cmocka.h>

static const char DELAY[] = "aag 2 1 1 0 0\n2\n4 2\ni0 a\nl0 last\n";
static const char TRUE_FORMULA[] = "G (a -> X last)";
// The witness has to know the parity of all the future, which no formula foretells. So the search has no end.
static const char ENDLESS[] = "forall A. exists B. G ((X a[B] xor a[B]) <-> a[A]) & (F G !a[A] -> F G a[B])";

static char model[32];

typedef struct {
    hyperlive_task *task;
    int errors, watched;
    atomic_bool progressed;
    bool cancels; // at the first sign of progress
} Client;

static void listen_to(void *data, hyperlive_message_kind kind, const char *text) {
    (void)text;
    Client *client = data;
    client->errors += kind == HYPERLIVE_ERROR;
    if (kind == HYPERLIVE_PROGRESS)
        client->progressed = true;
    if (kind == HYPERLIVE_PROGRESS && client->cancels)
        hyperlive_cancel(client->task);
}

static void prepare(Client *client, const char *formula) {
    client->task = hyperlive_new(listen_to, client);
    assert_true(hyperlive_add_argument(client->task, model));
    assert_true(hyperlive_set_option(client->task, "formula", formula));
    assert_true(hyperlive_set_option(client->task, "method", "strategy"));
}

static int count_descriptors(void) {
    DIR *listing = opendir("/proc/self/fd");
    int count = 0;
    while (listing && readdir(listing))
        count++;
    if (listing)
        closedir(listing);
    return count;
}

static void count_result(void *data, const hyperlive_result *result) {
    ((Client *)data)->watched += result->verdict == HYPERLIVE_FAILS ? 10 : 1;
}

static void verdicts_and_traces_are_values(void **state) {
    (void)state;
    Client client = {0};
    prepare(&client, "property yes { G (a -> X last) } property no { forall A B. G (last[A] -> last[B]) }");
    hyperlive_watch(client.task, count_result);
    assert_int_equal(hyperlive_run(client.task, "check"), HYPERLIVE_FAILS);
    assert_int_equal(client.watched, 11);
    assert_null(hyperlive_result_at(client.task, 2));
    assert_int_equal(hyperlive_result_at(client.task, 0)->verdict, HYPERLIVE_HOLDS);
    assert_int_equal(hyperlive_result_at(client.task, 0)->trace_count, 0);
    const hyperlive_result *result = hyperlive_result_at(client.task, 1);
    assert_string_equal(result->name, "no");
    assert_non_null(strstr(hyperlive_output(client.task), result->text));
    assert_int_equal(result->trace_count, 2);
    const hyperlive_trace *a = result->traces[0];
    const hyperlive_trace *b = result->traces[1];
    assert_string_equal(b->name, "B");
    assert_true(a->signal_count == 2 && a->loop < a->steps && a->steps == b->steps);
    assert_string_equal(a->signals[1], "last");
    bool is_violated = false;
    for (size_t step = 1; step < a->steps; step++) {
        assert_string_equal(a->values[2 * step + 1], a->values[2 * step - 2]);
        is_violated |= !strcmp(a->values[2 * step + 1], "1") && !strcmp(b->values[2 * step + 1], "0");
    }
    assert_true(is_violated);
    hyperlive_free(client.task);
}

static void no_outcome_prints_or_leaves_anything(void **state) {
    (void)state;
    static const char *const FORMULAS[] = {TRUE_FORMULA, "G a", "G nothing"};
    hyperlive_status statuses[3];
    int screen = memfd_create("screen", 0);
    int saved[] = {dup(STDOUT_FILENO), dup(STDERR_FILENO)};
    int before = count_descriptors();
    (void)fflush(NULL);
    for (int i = 0; i < 2; i++)
        dup2(screen, STDOUT_FILENO + i);
    Client client = {0};
    for (int i = 0; i < 3; i++) {
        prepare(&client, FORMULAS[i]);
        statuses[i] = hyperlive_run(client.task, "check");
        hyperlive_free(client.task);
    }
    (void)fflush(NULL);
    for (int i = 0; i < 2; i++)
        dup2(saved[i], STDOUT_FILENO + i);
    assert_int_equal(statuses[0], HYPERLIVE_HOLDS);
    assert_int_equal(statuses[1], HYPERLIVE_FAILS);
    assert_int_equal(statuses[2], HYPERLIVE_BAD_INPUT);
    assert_int_equal(client.errors, 1);
    assert_int_equal(lseek(screen, 0, SEEK_END), 0);
    assert_int_equal(count_descriptors(), before);
    assert_true(waitpid(-1, NULL, WNOHANG) < 0 && errno == ECHILD);
}

static void a_bad_option_is_refused_and_the_task_stays_usable(void **state) {
    (void)state;
    Client client = {0};
    prepare(&client, TRUE_FORMULA);
    assert_false(hyperlive_set_option(client.task, "jobs", "many"));
    assert_int_equal(hyperlive_run(client.task, "prove"), HYPERLIVE_BAD_INPUT);
    assert_int_equal(client.errors, 2);
    for (int i = 0; i < 2; i++) {
        assert_int_equal(hyperlive_run(client.task, "check"), HYPERLIVE_HOLDS);
        assert_non_null(strstr(hyperlive_output(client.task), "main: holds\n"));
    }
    hyperlive_free(client.task);
}

static void the_listener_can_cancel(void **state) {
    (void)state;
    Client client = {.cancels = true};
    prepare(&client, ENDLESS);
    assert_int_equal(hyperlive_run(client.task, "check"), HYPERLIVE_UNKNOWN);
    assert_non_null(strstr(hyperlive_output(client.task), "cancelled"));
    hyperlive_free(client.task);
}

static void *run_task(void *task) { return hyperlive_run(task, "check") == HYPERLIVE_UNKNOWN ? task : NULL; }

static void a_task_ends_while_another_runs_in_a_thread_until_it_is_cancelled(void **state) {
    (void)state;
    Client endless = {0};
    Client quick = {0};
    prepare(&endless, ENDLESS);
    prepare(&quick, TRUE_FORMULA);
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, run_task, endless.task), 0);
    // Unlike the C library's allocator, AddressSanitizer's does not survive a fork while another thread is inside it.
    while (!endless.progressed && pthread_tryjoin_np(thread, NULL) != 0)
        usleep(1000);
    assert_true(endless.progressed);
    assert_int_equal(hyperlive_run(quick.task, "check"), HYPERLIVE_HOLDS);
    hyperlive_cancel(endless.task);
    void *unknown = NULL;
    pthread_join(thread, &unknown);
    assert_non_null(unknown);
    hyperlive_free(endless.task);
    hyperlive_free(quick.task);
}

int main(void) {
    int file = memfd_create("model", 0);
    (void)snprintf(model, sizeof model, "/dev/fd/%d", file);
    if (write(file, DELAY, strlen(DELAY)) < 0)
        return 1;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(verdicts_and_traces_are_values),
        cmocka_unit_test(no_outcome_prints_or_leaves_anything),
        cmocka_unit_test(a_bad_option_is_refused_and_the_task_stays_usable),
        cmocka_unit_test(the_listener_can_cancel),
        cmocka_unit_test(a_task_ends_while_another_runs_in_a_thread_until_it_is_cancelled),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
