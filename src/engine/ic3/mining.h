// Invariants that are guessed from simulation and kept by induction.
#ifndef HYPERLIVE_ENGINE_IC3_MINING_H
#define HYPERLIVE_ENGINE_IC3_MINING_H

#include "engine/engine.h"

// Latch literals that are never all true. Where fewer will do, the others are LIT_TRUE.
typedef struct {
    Lit lits[3];
} Exclusion;

typedef ARRAY(Exclusion) Exclusions;

static inline Lit exclusion_cube(Circuit *circuit, Exclusion exclusion) {
    return circuit_and(circuit, circuit_and(circuit, exclusion.lits[0], exclusion.lits[1]), exclusion.lits[2]);
}

// They hold up to and in the first bad step, and keep each other. The circuit must be as simplify_then leaves it.
// False, with none, if the worker expires first.
bool mine_invariants(Safety *safety, Exclusions *invariants, const Worker *worker);

#endif
