// Jobs that run side by side, each in a copy of the calling process, and answer with bytes.
#ifndef HYPERLIVE_WORKER_POOL_H
#define HYPERLIVE_WORKER_POOL_H

#include "worker/worker.h"

typedef struct Pool Pool;

// `member` is the job's number in its pool: 0, 1, ... in the order of pool_add.
typedef void Job(const Worker *worker, void *argument, uint32_t member, Text *reply);

typedef struct {
    uint32_t member;
    EndingKind kind; // never ENDED_BROKEN: a crash ends the caller too
    Text reply;      // complete for ENDED_WELL; the pool's, until the next call
} Ending;

// Its members end out of time when `worker` expires.
Pool *pool_new(const Worker *worker, Job *job, void *argument) __attribute__((returns_nonnull));
// Ends the members that still run.
void pool_free(Pool *pool);

// The member starts after `delay` seconds, or sooner if a core is free. `weight` is its share of the cores against the
// other members; 1 is usual. One that cannot be started waits while others run, and one that is killed from outside
// starts once more.
void pool_add(Pool *pool, double weight, double delay);
// Waits for a member to end. False if none is left. At the run's time limit each remaining one ends out of time.
bool pool_wait(Pool *pool, Ending *ending);
// The same, but also false once the wall clock has reached `time`.
bool pool_wait_until(Pool *pool, double time, Ending *ending);
// From now on all members have the same weight.
void pool_level(Pool *pool);
// The member is ended, and pool_wait will not report it.
void pool_cancel(Pool *pool, uint32_t member);
// The member's last worker_note, once it has ended.
const char *pool_note(const Pool *pool, uint32_t member);
// The members end out of time after `seconds`, unless the run's limit comes first.
void pool_limit(Pool *pool, double seconds);
// Members are to end by themselves at the time limit, to say how far they got; the pool then keeps waiting.
void pool_outlast_deadline(Pool *pool);

typedef struct {
    EndingKind kind;
    bool succeeded; // exit status 0
    Text output;    // standard output and standard error; the caller's to release
} ProgramRun;

// Runs a program from the PATH, with no shell in between. `arguments` ends with null.
ProgramRun run_program(const Worker *worker, const char *const *arguments);
// The same with two descriptors for its standard input and output. Only standard error is then the run's `output`.
ProgramRun run_program_between(const Worker *worker, const char *const *arguments, int input, int output);
// The last line of its output, for a message. It is valid until the output is released.
const char *program_last_line(ProgramRun *run);
// A limit or a kill is no fault of the program's input. If one has ended it, the caller ends too, and the supervisor
// says why.
void program_share_fate(ProgramRun *run);

#endif
