// Shares out the cores by stopping and continuing workers, and enforces the limits on time and memory.
//
// The workers that are furthest behind run, as in stride scheduling (Waldspurger and Weihl, 1995). A worker's progress
// is its ticks, turned into time on the main job's meter by the weights of all pools above it. Who runs when changes
// how long a run takes; with one job it changes no result (see pool.c).
#include "base/json.h"
#include "worker/process_table.h"
#include "worker/stack.h"

#include <errno.h>
#include <math.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static const double ROUND_SECONDS = 0.004;
static const double WEIGHING_SECONDS = 0.012;
static const double FIRST_LOG_SECONDS = 1;
static const double LOG_GROWTH = 1.5;
// A second on a core counts as this much at least. With one job it is less, since a pool then waits for the ticks.
static const Effort LEAST_PER_SECOND = 1000 * MEGATICKS;
static const Effort LEAST_PER_SECOND_OF_ONE_JOB = 300 * MEGATICKS;

// While orphans die, a slot's parent may be gone and its place taken, so the way up can have a loop.
enum { DEEPEST_NESTING = 16 };

typedef struct {
    ProcessTable *processes;
    pid_t main_job;
    // By slot. A process is known by its pid, since a slot may be freed and taken again at any moment.
    pid_t stopped[MOST_PROCESSES];
    Effort progress[MOST_PROCESSES]; // INFINITY if it needs no core
} Supervisor;

static bool needs_core(const Slot *slot) { return slot->pid && !slot->waiting; }

static Effort progress_of(const ProcessTable *processes, const Slot *slot) {
    Effort time = slot_estimate(slot);
    for (uint32_t depth = 0, parent; depth < DEEPEST_NESTING && (parent = slot->parent) != NO_INDEX; depth++) {
        time = slot_estimated_time(slot, time);
        slot = &processes->slots[parent];
    }
    return time;
}

static void account(Supervisor *supervisor, uint32_t used, double elapsed) {
    bool has_one_job = supervisor->processes->limits.jobs == 1;
    Effort least = floor(elapsed * (has_one_job ? LEAST_PER_SECOND_OF_ONE_JOB : LEAST_PER_SECOND));
    for (uint32_t i = 0; i < used; i++) {
        Slot *slot = &supervisor->processes->slots[i];
        bool competes = needs_core(slot);
        if (competes && supervisor->stopped[i] != slot->pid)
            slot->estimate = fmax(slot->estimate + least, (Effort)slot->meter.ticks);
        supervisor->progress[i] = competes ? progress_of(supervisor->processes, slot) : INFINITY;
    }
}

// After the deadline all run, to say how far they got.
static void schedule(Supervisor *supervisor, double elapsed) {
    const ProcessTable *processes = supervisor->processes;
    const Effort *progress = supervisor->progress;
    uint32_t used = processes->slots_used;
    bool is_late = wall_clock() >= processes->deadline;
    account(supervisor, used, elapsed);
    for (uint32_t i = 0; i < used; i++) {
        uint32_t ahead = 0;
        for (uint32_t other = 0; other < used && isfinite(progress[i]); other++)
            ahead += other < i ? progress[other] <= progress[i] : progress[other] < progress[i];
        bool stop = ahead >= processes->limits.jobs && !is_late;
        pid_t pid = processes->slots[i].pid;
        if (pid > 0 && stop != (supervisor->stopped[i] == pid))
            kill(pid, stop ? SIGSTOP : SIGCONT);
        supervisor->stopped[i] = stop ? pid : 0;
    }
}

static void log_notes(const ProcessTable *processes) {
    for (const Slot *slot = processes->slots; slot < processes->slots + processes->slots_used; slot++) {
        if (needs_core(slot) && slot->note[0])
            slot_log(processes, slot, slot->note);
    }
}

static void end_with(ProcessTable *processes, EndingKind kind) {
    if (processes->ending == ENDED_WELL)
        processes->ending = kind;
}

// Orphans come to this process too. False once no descendant is left.
static bool reap(ProcessTable *processes, pid_t *main_job) {
    for (;;) {
        int status = 0;
        struct rusage usage;
        pid_t pid = wait4(-1, &status, WNOHANG, &usage);
        if (pid <= 0)
            return pid == 0 || errno != ECHILD;
        if (pid == *main_job) {
            slot_log_ending(processes, &processes->slots[MAIN_SLOT], &usage);
            end_with(processes, slot_judge_exit(processes, &processes->slots[MAIN_SLOT], status));
            *main_job = 0;
        }
        for (Slot *slot = processes->slots; slot < processes->slots + processes->slots_used; slot++) {
            if (slot->pid == pid)
                slot_free(slot);
        }
    }
}

// The caller's handlers must not run here, and Ctrl-C is the caller's to act on.
static void reset_signals(sigset_t *wake) {
    static const int DEFAULTS[] = {SIGCHLD, SIGTERM, SIGHUP, SIGQUIT, SIGALRM, SIGUSR1, SIGUSR2, SIGPIPE};
    for (size_t i = 0; i < COUNT(DEFAULTS); i++)
        (void)signal(DEFAULTS[i], SIG_DFL);
    (void)signal(SIGINT, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    sigemptyset(wake);
    sigaddset(wake, SIGCHLD);
    sigprocmask(SIG_SETMASK, wake, NULL);
}

static pid_t start(ProcessTable *processes, int channel, MainJob *job, void *argument) {
    Worker worker = {.processes = processes, .slot = slot_take(processes, NO_INDEX, (Pace){0}), .channel = channel};
    pid_t pid = fork();
    if (pid == 0) {
        follow_parent(processes->supervisor);
        slot_enter(&processes->slots[worker.slot]);
        json_share_allocator();
        run_on_own_stack(job, &worker, argument);
    }
    close(channel);
    if (pid < 0)
        end_with(processes, ENDED_KILLED);
    return pid;
}

// A main job that waits for workers will hear of the deadline from its pool, and can then say how far they got.
static void keep_deadline(const Supervisor *supervisor, double now) {
    ProcessTable *processes = supervisor->processes;
    if (processes->cancelled && now < processes->deadline)
        processes->deadline = now;
    double last_moment = run_deadline(processes, processes->slots[MAIN_SLOT].overtime) + 2 * GRACE_SECONDS;
    if (supervisor->main_job > 0 && now > last_moment) {
        end_with(processes, run_late_ending(processes));
        kill(supervisor->main_job, SIGKILL);
    }
}

void supervise(ProcessTable *processes, int channel, MainJob *job, void *argument) {
    sigset_t wake;
    reset_signals(&wake);
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    processes->supervisor = getpid();
    // Not on the stack, which may be a thread's small one.
    static Supervisor supervisor;
    supervisor.processes = processes;
    supervisor.main_job = start(processes, channel, job, argument);
    double scheduled = wall_clock();
    double weighed = scheduled;
    double next_log = FIRST_LOG_SECONDS;
    while (reap(processes, &supervisor.main_job)) {
        double now = wall_clock();
        keep_deadline(&supervisor, now);
        schedule(&supervisor, now - scheduled);
        scheduled = now;
        if (now > weighed + WEIGHING_SECONDS) {
            enforce_memory_limit(processes);
            weighed = now;
        }
        if (now > processes->started + next_log) {
            log_notes(processes);
            next_log = FIRST_LOG_SECONDS + LOG_GROWTH * next_log;
        }
        sigtimedwait(&wake, NULL, &(struct timespec){.tv_nsec = (long)(ROUND_SECONDS * 1e9)});
    }
    _exit(0);
}
