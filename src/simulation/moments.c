#include "simulation/moments.h"

uint32_t moments_of_step(Clocking clocking, uint32_t step, Moment moments[static MOST_MOMENTS]) {
    uint32_t count = 0;
    if (clocking == CLOCKING_RISING || clocking == CLOCKING_FALLING)
        moments[count++] = (Moment){step, step - 1, true};
    if (clocking != CLOCKING_NONE)
        moments[count++] = (Moment){step, step - 1, false};
    moments[count++] = (Moment){step, step, false};
    return count;
}

bool driven_value(const Model *model, DrivenBit bit, const Run *run, Moment moment) {
    if (bit.input == LIT_NONE)
        return moment.is_active != (model->design.clocking == CLOCKING_FALLING);
    return run_step(run,
                    bit.is_clock ? moment.clock_step : moment.step)[circuit_node(model->circuit, bit.input)->index];
}

// A bit with an initial value keeps the simulator's own, so that the two are compared. The exceptions are one that an
// asynchronous control overrides in step 0, since a simulator waits for an edge of that control, and all after a
// `reset`.
bool needs_preset(const Model *model, const Probe *probe, uint32_t position, const Simulator *first) {
    Lit latch = probe->stored.items[position];
    return latch == LIT_NONE || model->reset.active.size ||
           reset_truth(circuit_latch(model->circuit, latch)->reset) !=
               simulator_value(first, probe->shown.items[position]);
}
