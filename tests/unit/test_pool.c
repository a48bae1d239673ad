// The order of a pool's endings, members that are killed from outside, cannot be started or crash, and default limits.
#include "random_circuit.h"
#include "worker/defaults.h"
#include "worker/pool.h"
#include "worker/run.h"

#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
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

// Members that spend fewer ticks sleep longer, so by the clock they would end in another order.
static void spend_and_sleep(const Worker *worker, void *argument, uint32_t member, Text *reply) {
    (void)worker;
    (void)argument;
    (void)reply;
    static const uint32_t TICKS[] = {3000, 2000, 100, 8000, 9000};
    usleep(20000 - 2 * TICKS[member]);
    effort_advance(TICKS[member]);
}

static void run_race(const Worker *worker, void *argument) {
    Effort *times = argument;
    Effort started = effort_spent();
    Worker limited = worker_within(worker, 5000);
    Pool *pool = pool_new(&limited, spend_and_sleep, NULL, (PoolOptions){0});
    Effort added = effort_spent();
    pool_add(pool, 1, 0);
    pool_add(pool, 1, 0);
    pool_add(pool, 1, 2500);
    pool_add(pool, 8, 0);
    pool_add(pool, 1, 0);
    for (Ending ending; pool_wait(pool, &ending);)
        times[ending.member] = ending.kind == ENDED_WELL ? effort_spent() - added : started - effort_spent();
    pool_free(pool);
}

static void with_one_job_members_end_in_the_order_of_their_effort(void **state) {
    (void)state;
    static const Effort EXPECTED[] = {3000, 2000, 2600, 1000, -5000};
    Effort *times = mmap(NULL, sizeof EXPECTED, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    atomic_bool never = false;
    Listener listener = {NULL, ignore_progress, NULL, NULL, &never, NULL};
    assert_int_equal(run_supervised((Limits){.jobs = 1}, run_race, times, &listener).kind, ENDED_WELL);
    for (size_t i = 0; i < COUNT(EXPECTED); i++)
        assert_int_equal((int64_t)times[i], (int64_t)EXPECTED[i]);
    munmap(times, sizeof EXPECTED);
}

static void the_lowest_limit_of_the_control_groups_counts(void **state) {
    (void)state;
    // A folder where there is no text.
    static const char *const FILES[][2] = {{"jobs", NULL},
                                           {"jobs/7", NULL},
                                           {"memory", NULL},
                                           {"jobs/memory.max", "3145728\n"},
                                           {"jobs/7/memory.max", "max\n"},
                                           {"memory/memory.limit_in_bytes", "2097152\n"},
                                           {"second", "0::/jobs/7\n"},
                                           {"first", "3:cpu:/jobs\n2:memory:/docker/elsewhere\n"},
                                           {"free", "0::/\n"}};
    char folder[] = "/tmp/hyperlive-test-XXXXXX";
    assert_true(mkdtemp(folder) && chdir(folder) == 0);
    for (size_t i = 0; i < COUNT(FILES); i++) {
        FILE *file = FILES[i][1] ? fopen(FILES[i][0], "w") : NULL;
        assert_true(file ? fputs(FILES[i][1], file) >= 0 && fclose(file) == 0 : mkdir(FILES[i][0], 0700) == 0);
    }
    assert_true(control_group_megabytes("second", folder) == 3);
    assert_true(control_group_megabytes("first", folder) == 2);
    assert_true(isinf(control_group_megabytes("free", folder)) && isinf(control_group_megabytes("absent", folder)));
    for (size_t i = COUNT(FILES); i--;)
        assert_int_equal(remove(FILES[i][0]), 0);
    assert_int_equal(rmdir(folder), 0);
}

static void slurm_limits_the_default_and_not_the_option(void **state) {
    (void)state;
    setenv("SLURM_MEM_PER_CPU", "50", true);
    setenv("SLURM_CPUS_ON_NODE", "4", true);
    assert_int_equal(limits_with_defaults((Limits){0}).megabytes, 160);
    setenv("SLURM_MEM_PER_NODE", "100", true);
    assert_int_equal(limits_with_defaults((Limits){0}).megabytes, 80);
    assert_int_equal(limits_with_defaults((Limits){.megabytes = 500}).megabytes, 500);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_killed_member_starts_once_more),
        cmocka_unit_test(a_second_kill_ends_it),
        cmocka_unit_test(members_that_cannot_start_wait_for_the_others),
        cmocka_unit_test(a_crash_ends_the_run_and_its_message_goes_to_the_listener),
        cmocka_unit_test(with_one_job_members_end_in_the_order_of_their_effort),
        cmocka_unit_test(the_lowest_limit_of_the_control_groups_counts),
        cmocka_unit_test(slurm_limits_the_default_and_not_the_option),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
