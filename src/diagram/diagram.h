// Binary decision diagrams, by BuDDy. Its state is global, so a process has one set of diagrams at a time, and an
// operation cannot be interrupted: work that may grow belongs in a worker of its own.
//
// Any operation may collect the nodes that nobody holds. So never nest two calls; pass each result to `hold`.
#ifndef HYPERLIVE_DIAGRAM_DIAGRAM_H
#define HYPERLIVE_DIAGRAM_DIAGRAM_H

#include "circuit/circuit.h"

#include <bdd.h>

enum { BDD_NO = 0, BDD_YES = 1, BDD_NONE = -1 };

typedef ARRAY(BDD) Diagrams;

// Discards the diagrams that a new worker has inherited.
void diagrams_begin(uint32_t variables);
// Frees all diagrams and pairs, held or not.
void diagrams_end(void);
// From now on the variables are reordered when the diagrams grow; each `group` neighbours stay together.
void diagrams_allow_reordering(uint32_t variables, uint32_t group);

// Counts an operation, and the nodes that were made since the last call, as effort.
void diagrams_count_effort(void);

// Holds `value` in `slot` and lets go of what was there. Constants and single variables need no holding.
static inline void hold(BDD *slot, BDD value) {
    diagrams_count_effort();
    bdd_addref(value);
    bdd_delref(*slot);
    *slot = value;
}

static inline BDD diagram_literal(uint32_t variable, bool value) {
    return value ? bdd_ithvar((int)variable) : bdd_nithvar((int)variable);
}
static inline bool diagram_implies(BDD a, BDD b) { return bdd_apply(a, b, bddop_diff) == BDD_NO; }

// The held set of these variables, for quantifying.
BDD diagram_set(const Indices *variables);
// The variables that it depends on, ascending.
Indices diagram_support(BDD diagram);
// Lets go of all and frees the array.
void diagrams_release(Diagrams *diagrams);

// The functions of a circuit's literals.
typedef struct {
    const Circuit *circuit;
    Diagrams of; // by variable; BDD_NONE until it is needed
} Functions;

// `lit`, which may be a gate, is to have the function `diagram`.
void functions_bind(Functions *functions, Lit lit, BDD diagram);
// Held for the caller. Every input and latch that it reaches must be bound.
BDD function_of(Functions *functions, Lit lit);
// Lets go of the gates' functions, which are computed again if they are needed.
void functions_forget_gates(Functions *functions);
void functions_free(Functions *functions);

// Builds the diagram from choices between `leaves`, which has a literal for each variable that occurs.
Lit diagram_to_circuit(BDD diagram, Circuit *circuit, const Lit *leaves);

#endif
