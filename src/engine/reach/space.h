// A circuit's steps as decision diagrams. Private to this folder.
#ifndef HYPERLIVE_ENGINE_REACH_SPACE_H
#define HYPERLIVE_ENGINE_REACH_SPACE_H

#include "diagram/image.h"
#include "engine/reach/reach.h"

typedef struct {
    Circuit *circuit;
    Symbolic symbolic;
    Relation forward; // with the constraints
    BDD initial;
    BDD bad;       // with the constraints; empty where there is fairness
    Diagrams fair; // by fairness literal
} Space;

// Begins the process's diagrams.
Space space_begin(const Safety *safety, VariableOrder order);
// Ends them.
void space_end(Space *space);

// Held for the caller. `from` may restrict the inputs too.
BDD space_successors(const Space *space, BDD from);
// Adds a set of states to the circuit.
Lit space_literal(const Space *space, BDD states);

// trace.c
// Appends a step for each ring to the finite run. The last ring may restrict the inputs too, and its step leads to the
// single state `end`, unless that is BDD_NONE.
void space_trace_back(const Space *space, const Diagrams *rings, BDD end, Run *run);

// emerson_lei.c
// Cuts the held `states` down to those that follow a fair cycle within them.
void space_narrow(const Space *space, BDD *states, const Worker *worker);

// lasso.c
// `hull` is such a set, of reachable states, and not empty.
Run space_lasso(const Space *space, BDD hull, const Worker *worker);

#endif
