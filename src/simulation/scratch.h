// A private temporary folder in which other programs run. Simulators start compilers and shells of their own, which do
// not die with the worker. So a janitor process waits for the worker to end, in whatever way, and then ends all that it
// has started and removes the folder.
#ifndef HYPERLIVE_SIMULATION_SCRATCH_H
#define HYPERLIVE_SIMULATION_SCRATCH_H

#include "base/source.h"
#include "worker/program.h"

typedef struct {
    int descriptor; // of the folder; programs inherit it
    int home;       // the user's current folder
    char path[32];  // a name for the folder that is safe in a shell and in a Verilog string, whatever TMPDIR is
} Scratch;

// The folder lasts as long as the calling worker, which should do nothing else afterwards. False after an error.
bool scratch_open(Scratch *scratch, Diagnostics *diagnostics);

// These are false after an error.
bool scratch_write(const Scratch *scratch, const char *name, const Text *contents, Diagnostics *diagnostics);
bool scratch_read(const Scratch *scratch, const char *name, Text *contents, Diagnostics *diagnostics);

// Like run_program, with the folder as the program's current one.
ProgramRun scratch_run(const Scratch *scratch, const Worker *worker, const char *const *arguments);

#endif
