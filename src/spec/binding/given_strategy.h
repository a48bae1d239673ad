// Builds the strategy that a user gives, from `strategy` lines or from a circuit, and refuses an unsound one.
#ifndef HYPERLIVE_SPEC_BINDING_GIVEN_STRATEGY_H
#define HYPERLIVE_SPEC_BINDING_GIVEN_STRATEGY_H

#include "logic/strategy.h"
#include "model/aiger/aiger.h"
#include "spec/binding/binder.h"

// Every function that returns false has reported an error.

// A property's given strategy while it is being built.
typedef struct {
    Property *property;
    Diagnostics *diagnostics;
    Table targets;      // numbered like the strategy's moves
    Names target_names; // by move: how and where the user named its target
} Given;

// given.c
// Gives the property an empty strategy.
Given given_begin(Property *property, Diagnostics *diagnostics);
// `target` is a literal of the trace's model, of either sign.
bool given_add_move(Given *given, TraceIndex trace, Lit target, Lit value, Name name);
// Checks what the finished strategy sees, and that it closes no cycle.
bool given_check(const Given *given);
void given_free(Given *given);

// given_lines.c
bool given_from_lines(Binder *binder);

// given_circuit.c
// Before any formula is bound: adds the circuit's fresh inputs to the first trace.
bool given_extend_model(const Binder *binder, const Aiger *aiger);
// After the formulas are bound.
bool given_from_circuit(Property *property, const Aiger *aiger, Diagnostics *diagnostics);

#endif
