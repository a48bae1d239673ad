// Nondeterministic Büchi automata for formulas, with guards as formulas and acceptance on edges.
#ifndef HYPERLIVE_AUTOMATON_AUTOMATON_H
#define HYPERLIVE_AUTOMATON_AUTOMATON_H

#include "logic/formula.h"

typedef struct {
    uint32_t target;
    Lit guard;      // a formula of the present
    bool accepting; // only within a component
} Edge;

typedef enum {
    COMPONENT_REJECTING, // no edge within it accepts
    COMPONENT_ACCEPTING, // all do
    COMPONENT_MIXED,
} ComponentKind;

typedef struct {
    ARRAY(Edge) edges;
    uint32_t component; // strongly connected; no edge leads to a higher number
    ComponentKind kind;
    bool accepts_all; // it has an accepting loop without a guard
} State;

// Runs start in state 0. Every state lies on an accepting run, so there is none if nothing is accepted.
typedef struct {
    ARRAY(State) states;
    bool is_deterministic;
} Automaton;

typedef enum {
    PAST_IN_GUARDS, // guards may use past operators, also in place of X; the automaton is smaller for it
    PAST_IN_STATES, // guards speak of signals and prophecies only
} PastTreatment;

// Uses the process's decision diagrams while it runs.
Automaton automaton_translate(Formulas *formulas, Lit formula, PastTreatment past);
// Accepts those of the automaton's words on which each of some formulas of the present holds infinitely often. It
// counts as one mixed component, and may have useless states.
Automaton automaton_with_recurrences(Formulas *formulas, const Automaton *automaton, const Lits *recurring);
// Of all edges, state by state.
Lits automaton_guards(const Automaton *automaton);
void automaton_free(Automaton *automaton);

#endif
