// Worker processes. All reading and solving happens in them, which gives memory limits, cancelling at any moment and
// isolation from crashes. Any number may exist; a supervisor lets only `jobs` of them run at a time.
#ifndef HYPERLIVE_WORKER_WORKER_H
#define HYPERLIVE_WORKER_WORKER_H

#include "base/hash.h"
#include "base/text.h"

typedef struct ProcessTable ProcessTable;

typedef struct {
    double seconds;   // 0 for no limit
    double megabytes; // 0 for most of the machine's memory
    uint32_t jobs;    // 0 for the number of cores
} Limits;

// The calling process's place in the run, and how long the work at hand may take.
typedef struct {
    ProcessTable *processes; // null outside a supervised run, where there are no pools
    uint32_t slot;
    int channel;     // to the parent
    double deadline; // on worker_clock; 0 for none
    bool quiet;      // worker_note does nothing, so that the caller's note stays
    bool overtime;   // see worker_in_overtime
    uint64_t seed;   // unless 0, searches start with random runs from this seed, rather than with the shortest
} Worker;

typedef enum {
    ENDED_WELL,
    ENDED_OUT_OF_TIME,
    ENDED_OUT_OF_MEMORY,
    ENDED_KILLED,
    ENDED_CANCELLED,
    ENDED_BROKEN
} EndingKind;

// Completes "unknown, because ...".
const char *ending_reason(EndingKind kind);

// How many workers may run at a time.
uint32_t worker_jobs(const Worker *worker);
// When the run's time is up, on the wall clock.
double worker_run_deadline(const Worker *worker);

double wall_clock(void);
// Seconds, not counting those in which the process was kept off the cores.
double worker_clock(const Worker *worker);
bool worker_expired(const Worker *worker);
// The same worker with a deadline at most `seconds` away.
Worker worker_within(const Worker *worker, double seconds);
// For the evidence of a verdict that is known: the process, and the pools of the worker returned, outlast the run's
// time limit by a few seconds. Cancelling the run ends them all the same.
Worker worker_in_overtime(const Worker *worker);
// A line for `--verbose`, without its newline. Logging spends no effort, so it changes no result.
void worker_log(const Worker *worker, const char *format, ...) __attribute__((format(printf, 2, 3)));
// Names what the process works on, at the start of its lines in the log and of those of its descendants.
void worker_log_as(const Worker *worker, const char *format, ...) __attribute__((format(printf, 2, 3)));
// Says how far the work has come, for the progress line and for the reason of an `unknown`.
void worker_note(const Worker *worker, const char *format, ...) __attribute__((format(printf, 2, 3)));
// Ends the whole run with an internal error.
_Noreturn void worker_fail(const Worker *worker, const char *message);

typedef void MainJob(const Worker *worker, void *argument);

#endif
