// Shares out the cores by stopping and continuing workers, and enforces the limits on time and memory.
#include "base/json.h"
#include "worker/process_table.h"
#include "worker/stack.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

static const double TICK_SECONDS = 0.004;
static const double WEIGHING_SECONDS = 0.012;
// After the deadline the workers have this long to say how far they got.
static const double GRACE_SECONDS = 0.25;

enum { PROC_BYTES = 2048, LARGEST_FAMILY = 32 };

static bool needs_core(const Slot *slot) { return slot->pid && !slot->waiting; }

static void send_signal(const Slot *slot, int signal) {
    pid_t pid = slot->pid;
    if (pid > 0)
        kill(pid, signal);
}

static void account(ProcessTable *processes, uint32_t used, double elapsed) {
    double least = INFINITY;
    for (Slot *slot = processes->slots; slot < processes->slots + used; slot++) {
        if (!needs_core(slot) || slot->served < 0)
            continue;
        if (slot->stopped)
            slot->suspended = slot->suspended + elapsed;
        else
            slot->served += elapsed / slot->weight;
        least = MIN(least, slot->served);
    }
    // A newcomer, or one back from waiting, has no credit from the past.
    for (Slot *slot = processes->slots; slot < processes->slots + used; slot++) {
        if (slot->pid && (slot->served < 0 || slot->waiting))
            slot->served = isinf(least) ? 0 : least;
    }
}

// The `jobs` workers that have been served least run; the others are stopped.
static void schedule(ProcessTable *processes, double elapsed) {
    uint32_t used = processes->slots_used;
    account(processes, used, elapsed);
    for (Slot *slot = processes->slots; slot < processes->slots + used; slot++) {
        if (!slot->pid)
            continue;
        uint32_t ahead = 0;
        for (const Slot *other = processes->slots; other < processes->slots + used; other++)
            ahead += needs_core(other) && (other < slot ? other->served <= slot->served : other->served < slot->served);
        bool stop = needs_core(slot) && ahead >= processes->limits.jobs && wall_clock() < processes->deadline;
        if (stop != slot->stopped)
            send_signal(slot, stop ? SIGSTOP : SIGCONT);
        slot->stopped = stop;
    }
}

// The start of a file about the process; empty if it is gone.
static void read_about(pid_t pid, const char *file, char text[static PROC_BYTES]) {
    (void)snprintf(text, PROC_BYTES, "/proc/%d/%s", (int)pid, file);
    int descriptor = open(text, O_RDONLY);
    ssize_t length = descriptor < 0 ? 0 : read(descriptor, text, PROC_BYTES - 1);
    if (descriptor >= 0)
        close(descriptor);
    text[length > 0 ? length : 0] = '\0';
}

typedef struct {
    pid_t pids[LARGEST_FAMILY];
    size_t size;
} Family;

// The slot's process, and what a program has started, such as the passes of a compiler.
static Family family_of(const Slot *slot) {
    Family family = {{slot->pid}, 1};
    for (size_t i = 0; slot->is_program && i < family.size; i++) {
        char file[64];
        char children[PROC_BYTES];
        (void)snprintf(file, sizeof file, "task/%d/children", (int)family.pids[i]);
        read_about(family.pids[i], file, children);
        char *rest = children;
        for (long child; family.size < LARGEST_FAMILY && (child = strtol(rest, &rest, 10)) > 0;)
            family.pids[family.size++] = (pid_t)child;
    }
    return family;
}

static double read_kilobytes(const Slot *slot, const char *file, const char *field) {
    Family family = family_of(slot);
    double total = 0;
    for (size_t i = 0; i < family.size; i++) {
        char text[PROC_BYTES];
        read_about(family.pids[i], file, text);
        const char *line = strstr(text, field);
        total += line ? strtod(line + strlen(field), NULL) : 0;
    }
    return total;
}

// The largest worker if all together are over the limit, else null.
static Slot *find_excess(ProcessTable *processes, const char *file, const char *field) {
    double total = 0;
    double most = 0;
    Slot *largest = NULL;
    for (Slot *slot = processes->slots; slot < processes->slots + processes->slots_used; slot++) {
        double kilobytes = slot->pid && !slot->over_memory ? read_kilobytes(slot, file, field) : 0;
        total += kilobytes;
        if (kilobytes > most) {
            most = kilobytes;
            largest = slot;
        }
    }
    return total > processes->limits.megabytes * 1024 ? largest : NULL;
}

// Resident sizes are cheap to read but count shared pages many times; proportional sizes have the last word.
static void weigh(ProcessTable *processes) {
    Slot *largest = find_excess(processes, "status", "VmRSS:") ? find_excess(processes, "smaps_rollup", "Pss:") : NULL;
    if (largest) {
        largest->over_memory = true;
        Family family = family_of(largest);
        send_signal(largest, SIGKILL);
        for (size_t i = 1; i < family.size; i++)
            kill(family.pids[i], SIGKILL);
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
        pid_t pid = waitpid(-1, &status, WNOHANG);
        if (pid <= 0)
            return pid == 0 || errno != ECHILD;
        if (pid == *main_job) {
            end_with(processes, slot_judge_exit(processes, &processes->slots[0], status));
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
    Worker worker = {.processes = processes, .slot = slot_take(processes, 1), .channel = channel};
    pid_t pid = fork();
    if (pid == 0) {
        follow_parent(processes->supervisor);
        processes->slots[worker.slot].pid = getpid();
        json_share_allocator();
        run_on_own_stack(job, &worker, argument);
    }
    close(channel);
    if (pid < 0)
        end_with(processes, ENDED_KILLED);
    return pid;
}

void supervise(ProcessTable *processes, int channel, MainJob *job, void *argument) {
    sigset_t wake;
    reset_signals(&wake);
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    processes->supervisor = getpid();
    pid_t main_job = start(processes, channel, job, argument);
    double scheduled = wall_clock();
    double weighed = scheduled;
    while (reap(processes, &main_job)) {
        double now = wall_clock();
        if (main_job > 0 && (processes->cancelled || now > processes->deadline + GRACE_SECONDS)) {
            end_with(processes, processes->cancelled ? ENDED_CANCELLED : ENDED_OUT_OF_TIME);
            kill(main_job, SIGKILL);
        }
        schedule(processes, now - scheduled);
        scheduled = now;
        if (now > weighed + WEIGHING_SECONDS) {
            weigh(processes);
            weighed = now;
        }
        sigtimedwait(&wake, NULL, &(struct timespec){.tv_nsec = (long)(TICK_SECONDS * 1e9)});
    }
    _exit(0);
}
