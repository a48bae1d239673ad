// The limits on nesting count on a stack that neither `ulimit -s` nor a caller's thread can make smaller.
#ifndef HYPERLIVE_WORKER_STACK_H
#define HYPERLIVE_WORKER_STACK_H

#include "worker/worker.h"

// The process exits after the job.
_Noreturn void run_on_own_stack(MainJob *job, const Worker *worker, void *argument);

#endif
