// replay.sv: a testbench that runs the traces of a failure on the user's own files, and compares the outputs.
#ifndef HYPERLIVE_SIMULATION_REPLAY_H
#define HYPERLIVE_SIMULATION_REPLAY_H

#include "circuit/model.h"
#include "circuit/simulate.h"

#define REPLAY_FILE "replay.sv"

typedef struct {
    const char *name;
    const Model *model; // from Verilog
    Run run;            // finite, and as long as the others
    uint32_t observed;  // a signal that is compared besides the outputs, or NO_INDEX
} ReplayedRun;

typedef ARRAY(ReplayedRun) ReplayedRuns;

// The runs show their observed signal at `shown_step`.
void replay_print(Text *to, const ReplayedRuns *runs, uint32_t shown_step);

#endif
