// A circuit's steps laid side by side in one combinational circuit, built on demand.
#ifndef HYPERLIVE_CIRCUIT_UNROLL_H
#define HYPERLIVE_CIRCUIT_UNROLL_H

#include "circuit/circuit.h"

typedef struct {
    uint32_t step;
    Var var;
} Moment;

typedef struct {
    const Circuit *from;
    Circuit *to;
    bool from_reset;    // else the first state is free
    ARRAY(Lits) images; // by step and variable
    ARRAY(Moment) path;
} Unrolling;

void unrolling_free(Unrolling *unrolling);

// Before it is reached: the positive `lit` at `step` is to be `image`.
void unrolling_bind(Unrolling *unrolling, Lit lit, uint32_t step, Lit image);
// Inputs and free first values become new inputs of `to`.
Lit unroll(Unrolling *unrolling, Lit lit, uint32_t step);
// LIT_NONE if it has not been reached.
Lit unrolling_image(const Unrolling *unrolling, Lit lit, uint32_t step);

#endif
