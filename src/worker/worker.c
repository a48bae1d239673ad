#include "worker/process_table.h"

#include <math.h>
#include <stdio.h>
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

double wall_clock(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

bool worker_expired(const Worker *worker) {
    if (worker->deadline > 0 && effort_spent() >= worker->deadline)
        return true;
    return worker->wall_deadline > 0 &&
           (worker->processes->cancelled || (isfinite(worker->wall_deadline) && wall_clock() >= worker->wall_deadline));
}

Worker worker_within(const Worker *worker, Effort effort) {
    Worker limited = *worker;
    Effort deadline = fmax(effort_spent() + floor(effort), 1);
    limited.deadline = worker->deadline > 0 ? MIN(worker->deadline, deadline) : deadline;
    return limited;
}

Worker worker_in_share(const Worker *worker, double share) {
    Worker limited = *worker;
    double now = wall_clock();
    double deadline = now + share * (worker->processes->deadline - now);
    limited.wall_deadline = worker->wall_deadline > 0 ? MIN(worker->wall_deadline, deadline) : deadline;
    return limited;
}

Worker worker_in_overtime(const Worker *worker) {
    Slot *slots = worker->processes->slots;
    for (uint32_t slot = worker->slot; slot != NO_INDEX && !slots[slot].overtime; slot = slots[slot].parent)
        slots[slot].overtime = true;
    Worker extended = *worker;
    extended.overtime = true;
    return extended;
}

Worker worker_keeping_depth(const Worker *worker) {
    Worker keeper = *worker;
    keeper.depth = worker->processes ? &worker->processes->slots[worker->slot].depth : NULL;
    return keeper;
}

void worker_note_depth(const Worker *worker, uint32_t steps) {
    if (worker->depth && steps > *worker->depth)
        *worker->depth = steps;
}

void worker_note(const Worker *worker, const char *format, ...) {
    if (!worker->processes || worker->quiet)
        return;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(worker->processes->slots[worker->slot].note, NOTE_BYTES - 1, format, arguments);
    va_end(arguments);
}

void worker_fail(const Worker *worker, const char *message) {
    if (!worker->processes)
        abort();
    run_record_failure(worker->processes, message);
    _exit(EXIT_INTERNAL_ERROR);
}
