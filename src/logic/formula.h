// Temporal formulas over the signals of several traces, after names, words and arithmetic have been resolved.
//
// A formula is a literal of an and-inverter graph whose inputs are terms: signals, or temporal operators applied to
// earlier literals. So negation is free, equal subformulas are shared, and ascending variables visit operands first.
#ifndef HYPERLIVE_LOGIC_FORMULA_H
#define HYPERLIVE_LOGIC_FORMULA_H

#include "circuit/circuit.h"

// The position of a quantifier, outermost first.
typedef enum { TRACE_FIRST, TRACE_NONE = INT32_MAX } TraceIndex;

typedef enum { TERM_SIGNAL, TERM_PROPHECY, TERM_NEXT, TERM_UNTIL, TERM_YESTERDAY, TERM_SINCE } TermKind;

typedef struct {
    TermKind kind;
    TraceIndex trace; // of a signal
    Lit signal;       // of a signal: a positive literal of that trace's model
    Lit left;         // of until and since
    Lit right;        // the operand of next and yesterday; the right one of until and since; a prophecy's definition
} Term;

typedef struct {
    Circuit *graph;
    ARRAY(Term) terms; // by position among the graph's inputs
    Table known_terms;
    Bytes horizons; // by variable, as far as formula_horizon has been asked
} Formulas;

Formulas *formulas_new(void) __attribute__((returns_nonnull));
void formulas_free(Formulas *formulas);

// The term that `lit` or its negation is; null for a constant or a gate. Valid until a term is added.
const Term *formula_term(const Formulas *formulas, Lit lit);

// Boolean operators are those of circuit.h, on `graph`.
Lit formula_signal(Formulas *formulas, TraceIndex trace, Lit signal);
// Means the same as `definition`, but a strategy may read it although it speaks of the future.
Lit formula_prophecy(Formulas *formulas, Lit definition);
Lit formula_next(Formulas *formulas, Lit operand);
Lit formula_until(Formulas *formulas, Lit left, Lit right);
Lit formula_release(Formulas *formulas, Lit left, Lit right);
Lit formula_weak_until(Formulas *formulas, Lit left, Lit right);
Lit formula_finally(Formulas *formulas, Lit operand);
Lit formula_globally(Formulas *formulas, Lit operand);
// False at step 0.
Lit formula_yesterday(Formulas *formulas, Lit operand);
Lit formula_since(Formulas *formulas, Lit left, Lit right);
Lit formula_once(Formulas *formulas, Lit operand);
Lit formula_historically(Formulas *formulas, Lit operand);

// The p of F p, or LIT_NONE if `lit` is no such formula. G p is the negation of F !p.
Lit formula_finally_operand(const Formulas *formulas, Lit lit);

typedef Lit SignalMap(void *data, TraceIndex trace, Lit signal);
// The same formula in `to`, which may be `from`, with the formulas that `map` gives in place of its signals.
Lit formula_transfer(const Formulas *from, Lit formula, Formulas *to, SignalMap *map, void *data);
// The same formula with each signal of trace t on trace `renamed[t]`.
Lit formula_rename(Formulas *formulas, Lit formula, const TraceIndex *renamed);

enum { HORIZON_FAR = 9 };

// How many steps ahead the formula looks, through X alone. HORIZON_FAR stands for that many or more, for an until, and
// for a future operator under a past one. A prophecy looks no step ahead.
uint32_t formula_horizon(Formulas *formulas, Lit lit);

// By variable of the graph: whether it is part of one of `roots`. A prophecy's definition is not part of it.
// Release with free().
bool *formula_parts(const Formulas *formulas, const Lits *roots);

#endif
