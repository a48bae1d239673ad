// Jobs that run side by side, each in a copy of the calling process, and answer with bytes. Times are on the caller's
// meter, which moves on while it waits. With one job, a pool's endings come in the same order in every run.
#ifndef HYPERLIVE_WORKER_POOL_H
#define HYPERLIVE_WORKER_POOL_H

#include "worker/worker.h"

typedef struct Pool Pool;

// `member` is the job's number in its pool: 0, 1, ... in the order of pool_add.
typedef void Job(const Worker *worker, void *argument, uint32_t member, Text *reply);

typedef struct {
    uint32_t member;
    EndingKind kind; // never ENDED_BROKEN: a crash ends the caller too
    Text reply;      // complete for ENDED_WELL; the pool's, until it is freed
    int status;      // of the process, as from waitpid
} Ending;

// Zeroed, it suits a race.
typedef struct {
    // The weights count only for this long; 0 for ever.
    Effort head_start;
    // Endings are reported as they come, even with one job: their order changes nothing, or members count no effort.
    bool unordered;
    // Only the members' ticks count, even with several jobs, so that a short deadline does not depend on the machine.
    bool ordered;
    // Members end by themselves at the time limit, to say how far they got, and are given a moment for that.
    bool has_grace;
    // Members turn into programs, whose exit statuses and crashes are not ours to judge.
    bool runs_programs;
} PoolOptions;

// Its members end out of time when `worker` expires.
Pool *pool_new(const Worker *worker, Job *job, void *argument, PoolOptions options) __attribute__((returns_nonnull));
// Ends the members that still run.
void pool_free(Pool *pool);

// The member starts after `delay`, or sooner if a core is free. `weight` is its share of the cores against the other
// members; 1 is usual. One that cannot be started waits while others run, and one that is killed from outside starts
// once more.
void pool_add(Pool *pool, double weight, Effort delay);
// Starts at once, and its weight counts for ever.
void pool_add_favourite(Pool *pool, double weight);
// Waits for a member to end. False if none is left. At the run's time limit each remaining one ends out of time.
bool pool_wait(Pool *pool, Ending *ending);
// The same, but also false once the caller's meter has reached `time`.
bool pool_wait_until(Pool *pool, Effort time, Ending *ending);
// The member is ended, and pool_wait will not report it.
void pool_cancel(Pool *pool, uint32_t member);
// From now on the members also end out of time when `limited` expires.
void pool_limit(Pool *pool, const Worker *limited);

// Once the member has ended: its last worker_note, and the greatest depth that it kept, or 0.
const char *pool_note(const Pool *pool, uint32_t member);
uint32_t pool_depth(const Pool *pool, uint32_t member);

#endif
