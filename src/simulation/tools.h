// The command lines of Icarus Verilog and Verilator. They hold only names that hyperlive has chosen.
#ifndef HYPERLIVE_SIMULATION_TOOLS_H
#define HYPERLIVE_SIMULATION_TOOLS_H

#include "simulation/scratch.h"

// Files of the scratch folder.
#define ROOT_FILE "root.sv"
#define DESIGN_FILE "design.sv"
#define TESTBENCH_FILE "testbench.sv"

typedef struct {
    const char *name;
    const char *programs[2]; // that it needs on the PATH
    bool is_two_state;
    bool needs_labels; // it numbers generate blocks without a label in its own way
    // From ROOT_FILE to DESIGN_FILE.
    ProgramRun (*preprocess)(const Scratch *scratch, const Worker *worker);
    // DESIGN_FILE with TESTBENCH_FILE. A message about a line has FILE:LINE in it.
    ProgramRun (*compile)(const Scratch *scratch, const Worker *worker);
    // In the user's current folder, where the design may look for the contents of a memory.
    ProgramRun (*run)(const Scratch *scratch, const Worker *worker);
} Tool;

extern const Tool ICARUS, VERILATOR;

#endif
