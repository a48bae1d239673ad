// A circuit's steps as decision diagrams. Private to this folder.
#ifndef HYPERLIVE_ENGINE_REACH_SPACE_H
#define HYPERLIVE_ENGINE_REACH_SPACE_H

#include "diagram/image.h"
#include "engine/engine.h"

typedef struct {
    Circuit *circuit;
    Symbolic symbolic;
    Relation forward; // with the constraints
    BDD initial;
    BDD bad;       // with the constraints
    Diagrams fair; // by fairness literal
} Space;

// Begins the process's diagrams.
Space space_begin(const Safety *safety);
// Ends them.
void space_end(Space *space);

// Held for the caller. `from` may restrict the inputs too.
BDD space_successors(const Space *space, BDD from);
// Adds a set of states to the circuit.
Lit space_literal(const Space *space, BDD states);

#endif
