// Signals that will exist a few steps from now, as candidates for equalities. Private to this folder.
#ifndef HYPERLIVE_ENGINE_EQUIVALENCE_RETIME_H
#define HYPERLIVE_ENGINE_EQUIVALENCE_RETIME_H

#include "circuit/circuit.h"

// Only adds gates, which nothing reads.
void add_retimed_gates(Circuit *circuit);

#endif
