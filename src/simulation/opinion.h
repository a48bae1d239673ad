// A second opinion on how a design was read: the model and a simulator run on the same random inputs, and their outputs
// and registers are compared at every step.
#ifndef HYPERLIVE_SIMULATION_OPINION_H
#define HYPERLIVE_SIMULATION_OPINION_H

#include "base/source.h"
#include "circuit/model.h"
#include "worker/worker.h"

// In the order of --simulator.
typedef enum { SIMULATOR_AUTO, SIMULATOR_ICARUS, SIMULATOR_VERILATOR } SimulatorChoice;

typedef enum { OPINION_AGREES, OPINION_DISAGREES, OPINION_UNKNOWN } Opinion;

// Appends indented lines that tell what was found to `report`. After an error, the result means nothing. The model is
// from Verilog, and this is the last work of the worker.
Opinion second_opinion(const Model *model, uint32_t steps, SimulatorChoice choice, const Worker *worker, Text *report,
                       Diagnostics *diagnostics);

#endif
