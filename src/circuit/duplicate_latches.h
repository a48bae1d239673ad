// Latches whose logic is built alike, as that of one latch in several copies is.
#ifndef HYPERLIVE_CIRCUIT_DUPLICATE_LATCHES_H
#define HYPERLIVE_CIRCUIT_DUPLICATE_LATCHES_H

#include "circuit/circuit.h"

// By latch: the next of the latches that look like it, whichever inputs they read, in a cycle. It is only a guess. A
// latch with many lookalikes is given as its own.
Indices circuit_lookalikes(const Circuit *circuit);

// By latch: the first one that is computed from the same inputs in the same way, and so is equal to it at every step
// of a run that keeps the constraints in its first.
Indices circuit_duplicates(const Circuit *circuit);

#endif
