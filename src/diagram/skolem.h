// From a relation to functions that satisfy it.
#ifndef HYPERLIVE_DIAGRAM_SKOLEM_H
#define HYPERLIVE_DIAGRAM_SKOLEM_H

#include "diagram/diagram.h"

// `leaves` has a literal of the circuit for each variable that the relation reads. Those of `outputs` are set, such
// that the relation holds wherever any values of them make it hold.
void diagram_skolemize(BDD relation, const Indices *outputs, Circuit *circuit, Lit *leaves);

#endif
