// Runs other programs as workers, so that the limits hold for them too.
#ifndef HYPERLIVE_WORKER_PROGRAM_H
#define HYPERLIVE_WORKER_PROGRAM_H

#include "worker/worker.h"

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
