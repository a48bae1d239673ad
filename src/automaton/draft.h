// An automaton under construction, whose guards are decision diagrams.
#ifndef HYPERLIVE_AUTOMATON_DRAFT_H
#define HYPERLIVE_AUTOMATON_DRAFT_H

#include "automaton/automaton.h"
#include "diagram/diagram.h"

typedef struct {
    uint32_t target;
    BDD guard; // held
    bool accepting;
} Arc;

typedef ARRAY(Arc) Arcs;

typedef struct {
    ARRAY(Arcs) states;
    Indices components; // by state; set by draft_tidy
} Draft;

// tidy.c
void draft_free(Draft *draft);
// Keeps the states on accepting runs, joins parallel edges, and marks edges as uniformly as the language allows.
void draft_tidy(Draft *draft);

// simulation.c
// Merges states that simulate each other and drops edges where a better one exists. The draft stays tidy.
void draft_reduce(Draft *draft);

// automaton.c
// Tidies, reduces and frees the draft. `meanings` has the formula of each diagram variable in its guards.
Automaton draft_finish(Draft *draft, Formulas *formulas, const Lit *meanings);

#endif
