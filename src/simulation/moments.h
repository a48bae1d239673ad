// What a step of the model means in time. With one clock, the inputs change while the clock is at its inactive level,
// and the values of a step are those just before the active edge. With several, the clocks change first and the other
// inputs after them.
#ifndef HYPERLIVE_SIMULATION_MOMENTS_H
#define HYPERLIVE_SIMULATION_MOMENTS_H

#include "circuit/simulate.h"
#include "simulation/probes.h"

// Presetting one register may clock or reset another, which the next round puts right.
enum { PRESET_ROUNDS = 3, MOST_MOMENTS = 3 };

// A moment at which the inputs are set. The zeroed one starts step 0.
typedef struct {
    uint32_t clock_step, step; // from which the clock inputs, and the other inputs, have their values
    bool is_active;            // the level of the one clock
} Moment;

// Gives the number of moments that lead from the step before to this one.
uint32_t moments_of_step(Clocking clocking, uint32_t step, Moment moments[static MOST_MOMENTS]);
bool driven_value(const Model *model, DrivenBit bit, const Run *run, Moment moment);
// Whether a testbench has to give this bit of a register its first value. `first` has simulated step 0.
bool needs_preset(const Model *model, const Probe *probe, uint32_t position, const Simulator *first);

#endif
