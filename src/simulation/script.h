// Turns a run of the model into orders for the testbench.
#ifndef HYPERLIVE_SIMULATION_SCRIPT_H
#define HYPERLIVE_SIMULATION_SCRIPT_H

#include "base/text.h"
#include "circuit/simulate.h"
#include "simulation/probes.h"

// Appends the script, which observes the design once as it starts by itself, and then at each step of the finite run.
void script_print(Text *to, const Model *model, const Probes *probes, const Run *run);
// Appends a line with the value of each drive in step 0.
void script_print_first_inputs(Text *to, const Model *model, const Probes *probes, const Run *run);

#endif
