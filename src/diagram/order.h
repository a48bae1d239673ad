// A first order for the variables of decision diagrams.
#ifndef HYPERLIVE_DIAGRAM_ORDER_H
#define HYPERLIVE_DIAGRAM_ORDER_H

#include "circuit/circuit.h"

// The inputs and latches that `roots` depend on, depth first through gates and next states, so that those that meet in
// the logic are neighbours. `twins`, by variable, may be null; it links those that belong together in cycles.
Vars order_leaves(const Circuit *circuit, const Lits *roots, const Var *twins);

#endif
