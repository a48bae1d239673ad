// The states that a reset can leave, as the first states of a circuit.
#ifndef HYPERLIVE_CIRCUIT_RESET_H
#define HYPERLIVE_CIRCUIT_RESET_H

#include "circuit/circuit.h"

typedef struct {
    Lit active; // an input or its negation
    uint32_t steps;
} ResetInput;

typedef ARRAY(ResetInput) Resets;

// The resets start together, and each is released after its steps. The circuit's constraints hold meanwhile. From now
// on it starts where the longest has just ended. It may gain inputs and constraints that matter in step 0 only, and one
// latch; the latches whose first values those tie down are returned.
Lits circuit_start_after_reset(Circuit *circuit, const Resets *resets);

#endif
