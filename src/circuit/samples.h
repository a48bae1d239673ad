// A circuit on 64 patterns at once, one in each bit of a word.
#ifndef HYPERLIVE_CIRCUIT_SAMPLES_H
#define HYPERLIVE_CIRCUIT_SAMPLES_H

#include "circuit/circuit.h"

// `samples` is by variable.
static inline uint64_t sample_of(const uint64_t *samples, Lit lit) {
    return samples[lit_var(lit)] ^ -(uint64_t)lit_negated(lit);
}

// Computes the gates from the inputs and latches.
void samples_evaluate(const Circuit *circuit, uint64_t *samples);

#endif
