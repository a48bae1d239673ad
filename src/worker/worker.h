// Worker processes. All reading and solving happens in them, which gives memory limits, cancelling at any moment and
// isolation from crashes. Any number may exist; a supervisor lets only `jobs` of them run at a time.
#ifndef HYPERLIVE_WORKER_WORKER_H
#define HYPERLIVE_WORKER_WORKER_H

#include "base/effort.h"
#include "base/hash.h"
#include "base/text.h"

typedef struct ProcessTable ProcessTable;

typedef struct {
    double seconds;   // 0 for no limit
    double megabytes; // 0 for most of the memory that the process may use
    uint32_t jobs;    // 0 for the number of cores
} Limits;

// The calling process's place in the run, and how much the work at hand may take.
typedef struct {
    ProcessTable *processes; // null outside a supervised run, where there are no pools
    uint32_t slot;
    int channel;             // to the parent
    Effort deadline;         // on this process's meter; 0 for none
    double wall_deadline;    // see worker_in_share; 0 for none
    bool quiet;              // worker_note does nothing, so that the caller's note stays
    bool overtime;           // see worker_in_overtime
    _Atomic uint32_t *depth; // see worker_keeping_depth
    uint32_t horizon;        // unless 0, searches look at runs of at most so many steps
    uint64_t seed;           // unless 0, searches start with random runs from this seed, rather than with the shortest
} Worker;

// From better to worse.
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
// The one to report when both have happened.
static inline EndingKind ending_worse(EndingKind a, EndingKind b) { return MAX(a, b); }
// Whether it is a limit on time, or the user, that has ended the work.
static inline bool ending_is_late(EndingKind kind) { return kind == ENDED_OUT_OF_TIME || kind == ENDED_CANCELLED; }

// How many workers may run at a time.
uint32_t worker_jobs(const Worker *worker);

// For `--timeout` and for reports. No decision of a solver may rest on it.
double wall_clock(void);

bool worker_expired(const Worker *worker);
// The same worker with a deadline at most `effort` away.
Worker worker_within(const Worker *worker, Effort effort);
// For work that must not cost a verdict: the worker also expires after this share of what is left of `--timeout`, and
// when the run is cancelled.
Worker worker_in_share(const Worker *worker, double share);
// For the evidence of a verdict that is known: the process, and the pools of the worker returned, outlast the run's
// time limit by a few seconds. Cancelling the run ends them all the same.
Worker worker_in_overtime(const Worker *worker);

// The depth that is noted with the worker returned, here or in a member of its pools, is kept for pool_depth.
Worker worker_keeping_depth(const Worker *worker);
// No run is bad in its first `steps` steps.
void worker_note_depth(const Worker *worker, uint32_t steps);
// Says how far the work has come, for the progress line, the log and the reason of an `unknown`.
void worker_note(const Worker *worker, const char *format, ...) __attribute__((format(printf, 2, 3)));

// A line for `--verbose`, without its newline. Logging spends no effort, so it changes no result.
void worker_log(const Worker *worker, const char *format, ...) __attribute__((format(printf, 2, 3)));
// Names what the process works on, at the start of its lines in the log and of those of its descendants.
void worker_log_as(const Worker *worker, const char *format, ...) __attribute__((format(printf, 2, 3)));

// Ends the whole run with an internal error.
_Noreturn void worker_fail(const Worker *worker, const char *message);

typedef void MainJob(const Worker *worker, void *argument);

#endif
