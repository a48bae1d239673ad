#include "worker/process_table.h"

#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

static const double OVERTIME_SECONDS = 4;
static const double OVERTIME_SHARE = 0.1;

Effort pace_time(Pace pace, Effort ticks) {
    Effort level_at = MAX(pace.level_at, pace.origin);
    Effort weighted = (level_at - pace.origin) * pace.weight;
    return floor(ticks < weighted ? pace.origin + ticks / pace.weight : level_at + (ticks - weighted));
}

double run_deadline(const ProcessTable *processes, bool overtime) {
    double extra = OVERTIME_SECONDS + OVERTIME_SHARE * processes->limits.seconds;
    return processes->deadline + (overtime && !processes->cancelled ? extra : 0);
}

EndingKind run_late_ending(const ProcessTable *processes) {
    return processes->cancelled ? ENDED_CANCELLED : ENDED_OUT_OF_TIME;
}

void run_record_failure(ProcessTable *processes, const char *message) {
    if (!atomic_exchange(&processes->failed, true))
        (void)snprintf(processes->failure, sizeof processes->failure, "%s", message);
}

static void reset(Slot *slot, const Slot *parent) {
    slot->meter.ticks = 0;
    memset(slot->meter.counts, 0, sizeof slot->meter.counts);
    slot->waiting = slot->over_memory = slot->is_program = slot->overtime = false;
    slot->estimate = 0;
    slot->lag = parent ? slot_estimate(parent) - (Effort)parent->meter.ticks : 0;
    slot->depth = 0;
    slot->note[0] = slot->label[0] = '\0';
    if (parent)
        memcpy(slot->label, parent->label, sizeof slot->label);
}

uint32_t slot_take(ProcessTable *processes, uint32_t parent, Pace pace) {
    for (uint32_t index = 0; index < MOST_PROCESSES; index++) {
        Slot *slot = &processes->slots[index];
        if (atomic_exchange(&slot->taken, true))
            continue;
        reset(slot, parent == NO_INDEX ? NULL : &processes->slots[parent]);
        slot->parent = parent;
        slot->pace = pace;
        uint32_t used = processes->slots_used;
        while (used <= index && !atomic_compare_exchange_weak(&processes->slots_used, &used, index + 1))
            continue;
        return index;
    }
    return NO_INDEX;
}

void slot_enter(Slot *slot) {
    effort_meter = &slot->meter;
    slot->pid = getpid();
}

void slot_free(Slot *slot) {
    slot->pid = 0;
    slot->taken = false;
}

Effort slot_estimate(const Slot *slot) { return fmax(slot->estimate, (Effort)slot->meter.ticks); }

Effort slot_estimated_time(const Slot *slot, Effort estimate) { return pace_time(slot->pace, estimate) + slot->lag; }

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
    run_record_failure(processes, signal ? strsignal(signal) : "a worker process failed");
    return ENDED_BROKEN;
}

void follow_parent(pid_t parent) {
    if (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0 || getppid() != parent)
        (void)raise(SIGKILL);
}
