// Random inputs that exercise a design. With fair coins a reset is active in every other step, and nothing happens. So
// the run is made of short epochs, and within one each input keeps a habit: it is mostly 0, mostly 1, slow to change,
// drifting bit by bit, small, or uniform. For each epoch 64 sets of habits are tried side by side on the circuit, one
// in each bit of a machine word, and the one is taken that moves the bits which have moved least so far. This is the
// feedback of coverage-guided fuzzing, and needs no knowledge of which input is a reset or an enable.
#ifndef HYPERLIVE_SIMULATION_STIMULUS_H
#define HYPERLIVE_SIMULATION_STIMULUS_H

#include "circuit/simulate.h"
#include "simulation/probes.h"

// A finite run with random first values. It is the same each time, and a longer one starts with a shorter one.
Run stimulus_choose(const Circuit *circuit, const Probes *probes, uint32_t length);

#endif
