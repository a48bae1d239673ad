// A first order for the variables of decision diagrams.
#ifndef HYPERLIVE_DIAGRAM_ORDER_H
#define HYPERLIVE_DIAGRAM_ORDER_H

#include "circuit/circuit.h"

// Variables that stand for the same name, on different traces or at different steps. Zeroed at first.
typedef struct {
    Vars next; // by variable: they are linked in cycles
    Table names;
    Vars members; // by name: one of them
} Twins;

void twins_add(Twins *twins, Var var, const char *name);
// Where the names are gone: latches whose logic is built alike.
Twins twins_by_shape(const Circuit *circuit);
void twins_free(Twins *twins);

// The inputs and latches that `roots` depend on, depth first through gates and next states, so that those that meet in
// the logic are neighbours. So are `twins`, which may be null.
Vars order_leaves(const Circuit *circuit, const Lits *roots, const Twins *twins);
// All latches as the circuit lists them, which is often the order of the design's text. Each input stands before the
// first latch that reads it.
Vars order_as_declared(const Circuit *circuit);

#endif
