// Strategies that solve equations. Private to this folder.
//
// Everything here is about one existential trace. Its inputs that the formula leaves free are called masks, since that
// is what they are in the designs that need this.
#ifndef HYPERLIVE_SEARCH_EQUATIONS_EQUATIONS_H
#define HYPERLIVE_SEARCH_EQUATIONS_EQUATIONS_H

#include "search/targets.h"

// The formula wants a signal of the trace always to equal a formula of the present about the traces that it sees.
typedef struct {
    Lit signal, wanted;
} Demand;

typedef struct {
    const Property *property;
    TraceIndex trace;
    const Circuit *model;
    TraceIndex reference;  // a trace of the same model whose signals it has to show, or TRACE_NONE
    ARRAY(Demand) demands; // on signals that are no targets
    Lits follows;          // by variable of a target: the formula that it takes unless it is solved for; else LIT_NONE
    Lits masks;            // free inputs, and free latches that keep their value
    Lits deviating;        // inputs and latches that are fixed, and not to their value on the reference
} Setting;

// setting.c
Setting setting_find(const Targets *targets, TraceIndex trace);
void setting_free(Setting *setting);

// Flipping the mask always flips a certain signal, `delay` steps later.
typedef struct {
    uint32_t mask; // an index into the setting's
    uint32_t delay;
} Control;

typedef ARRAY(Control) Controls;

// controls.c
// By variable of the model, with the least delays first; null if the model is too large. It is a guess from simulation.
Controls *controls_find(const Setting *setting, uint32_t most_delay);
void controls_free(Controls *controls, const Setting *setting);

// The mask is chosen such that `signal` has a certain value after the delay.
typedef struct {
    Control control;
    Lit signal;
    Lit wanted; // a formula; LIT_NONE for the same signal on the reference
} Equation;

typedef ARRAY(Equation) Equations;
// Each mask and each signal is in at most one equation, and they come in the order in which to solve them.
typedef Equations EquationChoice(const Setting *setting, const Controls *controls);

// choose.c
// Equates inner signals with their twins on the reference, at the earliest points that cut off all deviations.
EquationChoice equations_at_cut;
// Equates the demanded signals themselves.
EquationChoice equations_at_demands;

// solve.c
// Adds a move for each of the trace's targets.
void equations_solve(const Setting *setting, const Equations *equations, Strategy *strategy);

#endif
