// Determinising a Büchi automaton on the fly. Private to this folder.
#ifndef HYPERLIVE_EXACT_RANKED_SLICES_H
#define HYPERLIVE_EXACT_RANKED_SLICES_H

#include "exact/complement.h"

// The slices of a state form a tree. Their ranks are 0, 1, ... in the order of age, and the last slice is the root. The
// subtree of a slice is itself and the run of slices with higher ranks before it.
//
// A word is accepted if the least priority that recurs is that of a green rank. From some step on that rank's subtree
// then lasts, and every path that stays within it accepts.
static inline uint32_t priority_of_red(uint32_t rank) { return 2 * rank; }
static inline uint32_t priority_of_green(uint32_t rank) { return 2 * rank + 1; }
#define PRIORITY_OF_NOTHING (UINT32_MAX - 1)

// The next state of a complement that has begun with STRENGTH_GENERAL and has taken only such steps, or EVERYTHING if
// no run of the original is left. The original must not reach that state.
uint32_t ranked_step(Complement *complement, uint32_t state, const SetAlgebra *sets, uint32_t *priority);

#endif
