// Reads a SAT solver's model of an unrolled circuit.
#ifndef HYPERLIVE_ENGINE_UNROLLED_H
#define HYPERLIVE_ENGINE_UNROLLED_H

#include "circuit/unroll.h"
#include "sat/sat.h"

// A finite run. Where the solver has no value, it has 0.
Run unrolled_run(const Unrolling *unrolling, const Sat *sat, uint32_t length);

#endif
