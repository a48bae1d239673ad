// Members of a pool that are killed from outside, cannot be started, or crash.
#include "random_circuit.h"
#include "worker/pool.h"
#include "worker/run.h"

#include <signal.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

enum { MOST_MEMBERS = 4 };

// In memory that all processes share.
typedef struct {
    uint32_t members, kills;
    bool crashes;
    bool scarce; // there are descriptors for one member at a time
    _Atomic uint32_t starts;
    uint32_t endings[ENDED_BROKEN + 1];
    uint32_t replied_bytes;
} Experiment;

static void reply_or_be_killed(const Worker *worker, void *argument, uint32_t member, Text *reply) {
    (void)member;
    Experiment *experiment = argument;
    if (experiment->crashes) {
        (void)fputs("last words", stderr);
        abort();
    }
    if (experiment->starts++ < experiment->kills && write(worker->channel, "cut", 3) == 3)
        (void)raise(SIGKILL);
    text_print(reply, "whole");
}

static void leave_two_descriptors(void) {
    int ends[2];
    if (pipe(ends) != 0)
        abort();
    setrlimit(RLIMIT_NOFILE, &(struct rlimit){(rlim_t)ends[1] + 1, (rlim_t)ends[1] + 1});
    close(ends[0]);
    close(ends[1]);
}

static void run_pool(const Worker *worker, void *argument) {
    Experiment *experiment = argument;
    Pool *pool = pool_new(worker, reply_or_be_killed, experiment, (PoolOptions){0});
    for (uint32_t member = 0; member < experiment->members; member++)
        pool_add(pool, 1, 0);
    if (experiment->scarce)
        leave_two_descriptors();
    for (Ending ending; pool_wait(pool, &ending);) {
        experiment->endings[ending.kind]++;
        experiment->replied_bytes += ending.kind == ENDED_WELL ? ending.reply.size : 0;
    }
    pool_free(pool);
}

static void ignore_progress(void *data, double seconds, const char *notes) {
    (void)data;
    (void)seconds;
    (void)notes;
}

static void keep_complaint(void *data, const char *text) { text_print(data, "%s", text); }

static Experiment carry_out(Experiment plan) {
    Experiment *shared = mmap(NULL, sizeof plan, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    assert_ptr_not_equal(shared, MAP_FAILED);
    *shared = plan;
    atomic_bool never = false;
    Text complaints = {0};
    Listener listener = {NULL, ignore_progress, keep_complaint, &complaints, &never, NULL};
    assert_int_equal(run_supervised((Limits){0}, run_pool, shared, &listener).kind,
                     plan.crashes ? ENDED_BROKEN : ENDED_WELL);
    assert_string_equal(text_string(&complaints), plan.crashes ? "last words\n" : "");
    RELEASE(complaints);
    plan = *shared;
    munmap(shared, sizeof plan);
    return plan;
}

static void a_killed_member_starts_once_more(void **state) {
    (void)state;
    Experiment experiment = carry_out((Experiment){.members = 1, .kills = 1});
    assert_int_equal(experiment.endings[ENDED_WELL], 1);
    assert_int_equal(experiment.endings[ENDED_KILLED], 0);
    assert_int_equal(experiment.replied_bytes, strlen("whole"));
}

static void a_second_kill_ends_it(void **state) {
    (void)state;
    Experiment experiment = carry_out((Experiment){.members = 1, .kills = 5});
    assert_int_equal(experiment.starts, 2);
    assert_int_equal(experiment.endings[ENDED_WELL], 0);
    assert_int_equal(experiment.endings[ENDED_KILLED], 1);
}

static void members_that_cannot_start_wait_for_the_others(void **state) {
    (void)state;
    assert_int_equal(carry_out((Experiment){.members = MOST_MEMBERS, .scarce = true}).endings[ENDED_WELL],
                     MOST_MEMBERS);
}

static void a_crash_ends_the_run_and_its_message_goes_to_the_listener(void **state) {
    (void)state;
    assert_int_equal(carry_out((Experiment){.members = 1, .crashes = true}).endings[ENDED_WELL], 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_killed_member_starts_once_more),
        cmocka_unit_test(a_second_kill_ends_it),
        cmocka_unit_test(members_that_cannot_start_wait_for_the_others),
        cmocka_unit_test(a_crash_ends_the_run_and_its_message_goes_to_the_listener),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
