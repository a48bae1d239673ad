#include "worker/process_table.h"

#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

const char *ending_reason(EndingKind kind) {
    switch (kind) {
    case ENDED_OUT_OF_TIME:
        return "the time limit was reached";
    case ENDED_OUT_OF_MEMORY:
        return "the memory limit was reached";
    case ENDED_CANCELLED:
        return "the run was cancelled";
    default:
        return "a worker process was killed or could not be started";
    }
}

uint32_t worker_jobs(const Worker *worker) { return worker->processes->limits.jobs; }

double worker_run_deadline(const Worker *worker) { return worker->processes->deadline; }

double wall_clock(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

double worker_clock(const Worker *worker) {
    return wall_clock() - (worker->processes ? worker->processes->slots[worker->slot].suspended : 0);
}

bool worker_expired(const Worker *worker) { return worker->deadline > 0 && worker_clock(worker) >= worker->deadline; }

Worker worker_within(const Worker *worker, double seconds) {
    Worker limited = *worker;
    double deadline = worker_clock(worker) + seconds;
    limited.deadline = worker->deadline > 0 ? MIN(worker->deadline, deadline) : deadline;
    return limited;
}

void worker_note(const Worker *worker, const char *format, ...) {
    if (!worker->processes || worker->quiet)
        return;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(worker->processes->slots[worker->slot].note, NOTE_BYTES - 1, format, arguments);
    va_end(arguments);
}

static void record_failure(ProcessTable *processes, const char *message) {
    if (!atomic_exchange(&processes->failed, true))
        (void)snprintf(processes->failure, sizeof processes->failure, "%s", message);
}

void worker_fail(const Worker *worker, const char *message) {
    if (!worker->processes)
        abort();
    record_failure(worker->processes, message);
    _exit(EXIT_INTERNAL_ERROR);
}

uint32_t slot_take(ProcessTable *processes, double weight) {
    for (uint32_t index = 0; index < MOST_PROCESSES; index++) {
        Slot *slot = &processes->slots[index];
        if (atomic_exchange(&slot->taken, true))
            continue;
        slot->waiting = slot->over_memory = slot->is_program = slot->stopped = false;
        slot->weight = weight;
        slot->served = -1;
        slot->suspended = 0;
        slot->note[0] = '\0';
        uint32_t used = processes->slots_used;
        while (used <= index && !atomic_compare_exchange_weak(&processes->slots_used, &used, index + 1))
            continue;
        return index;
    }
    return NO_INDEX;
}

void slot_free(Slot *slot) {
    slot->pid = 0;
    slot->taken = false;
}

bool signal_is_crash(int signal) {
    return signal == SIGSEGV || signal == SIGABRT || signal == SIGBUS || signal == SIGFPE || signal == SIGILL;
}

EndingKind slot_judge_exit(ProcessTable *processes, const Slot *slot, int status) {
    if (WIFEXITED(status) && WEXITSTATUS(status) == 0)
        return ENDED_WELL;
    if (slot->over_memory || (WIFEXITED(status) && WEXITSTATUS(status) == EXIT_OUT_OF_MEMORY))
        return ENDED_OUT_OF_MEMORY;
    int signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
    if (signal && !signal_is_crash(signal))
        return ENDED_KILLED;
    record_failure(processes, signal ? strsignal(signal) : "a worker process failed");
    return ENDED_BROKEN;
}

void follow_parent(pid_t parent) {
    if (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0 || getppid() != parent)
        (void)raise(SIGKILL);
}
