// Steps of a circuit on sets of states. Each input and latch has two neighbouring diagram variables; the second stands
// for a latch's next value.
#ifndef HYPERLIVE_DIAGRAM_IMAGE_H
#define HYPERLIVE_DIAGRAM_IMAGE_H

#include "diagram/diagram.h"

static inline uint32_t present_variable(uint32_t leaf) { return 2 * leaf; }
static inline uint32_t next_variable(uint32_t leaf) { return 2 * leaf + 1; }

typedef struct {
    Vars leaves; // of the circuit, in the order of their variables; VAR_CONSTANT for one that is the caller's
    Functions functions;
    bddPair *to_present, *to_next;
} Symbolic;

// Begins the process's diagrams. It takes over `leaves`.
Symbolic symbolic_begin(const Circuit *circuit, Vars leaves);
// Ends them.
void symbolic_end(Symbolic *symbolic);

// The leaf's latch, or null.
const Latch *symbolic_latch(const Symbolic *symbolic, uint32_t leaf);
// For the latches among `leaves`: appends that each takes its next value, and returns the held set of first states.
BDD symbolic_steps(Symbolic *symbolic, const Indices *leaves, Diagrams *parts);

// A conjunction that is never built whole. Variables are quantified away as soon as no later cluster has them.
typedef struct {
    Diagrams clusters;
    Diagrams quantified; // before the first cluster, and with each
} Relation;

Relation relation_new(const Diagrams *parts, const Indices *quantified);
void relation_free(Relation *relation);
// The relation together with `from`, without the quantified variables. Held for the caller.
BDD relation_apply(const Relation *relation, BDD from);

#endif
