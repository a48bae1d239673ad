// The race between sizes of systems and counter-strategies.
#ifndef HYPERLIVE_SYNTH_EXPLORE_H
#define HYPERLIVE_SYNTH_EXPLORE_H

#include "synth/bounded.h"

typedef struct {
    Implementation implementation; // its system has no states if none was found
    bool is_smallest;              // every smaller size was shown to be too small
    uint32_t counter_traces;       // unless 0: `counter` is a packed strategy that wins the environment's problem
    Text counter;
    Text reason; // if there is neither
} Exploration;

// `most` has NO_INDEX where there is no bound.
Exploration explore_sizes(const SynthesisProblem *specification, Size most, const Worker *worker);
void exploration_free(Exploration *exploration);

#endif
