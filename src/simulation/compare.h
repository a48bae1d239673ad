// Runs the model beside what a simulator has observed.
//
// Either side may leave a bit open, and then any value of the other agrees. The model is simulated symbolically, one
// step at a time: what it leaves open are inputs of a scratch circuit, and a bit counts as defined only if it
// simplifies to a constant there. So no choice for x can cause a false disagreement, while `x ? 1 : 1` is still 1, as
// it would not be in ternary simulation of the gates. An open bit of a register does not poison the rest of the run,
// because the model takes over the simulator's value for it. That is also how both sides come to have the same first
// values.
#ifndef HYPERLIVE_SIMULATION_COMPARE_H
#define HYPERLIVE_SIMULATION_COMPARE_H

#include "base/text.h"
#include "circuit/simulate.h"
#include "simulation/probes.h"

#include <stdio.h>

// Values are spelt with 0, 1, x and z, most significant bit first.
typedef struct {
    uint32_t probe;
    Text model, simulator;
} Difference;

typedef struct {
    uint32_t steps;                // that were compared; differences are of the last one
    ARRAY(Difference) differences; // in the order of the probes
    Indices unread;                // the probes that the simulator lacks, or of which only the model knew any value
    uint64_t values;               // the bits of all probes, times the steps
    uint64_t defined;              // those among them that both sides defined
    uint32_t register_bits, changed_bits;
    // The registers with a bit that has a first value in the simulator, and none in the model. Only a simulator with x
    // can tell.
    Indices initialised;
    bool saw_unknown; // the simulator has shown an x or z
} Comparison;

// Stops at the first step with a difference, or where the observations end.
Comparison compare_run(const Circuit *circuit, const Probes *probes, const Run *run, FILE *observations);
void comparison_free(Comparison *comparison);

#endif
