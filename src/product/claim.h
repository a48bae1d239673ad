// The formulas whose runs decide a property. Here the quantifiers get their meaning.
#ifndef HYPERLIVE_PRODUCT_CLAIM_H
#define HYPERLIVE_PRODUCT_CLAIM_H

#include "logic/property.h"

// On the copy, these literals of its model hold always, and those infinitely often.
Lit claim_keeps(Formulas *formulas, TraceIndex trace, const Lits *constraints, const Lits *fairness);
// The copy keeps its model's constraints and fairness.
Lit claim_is_trace(const Property *property, TraceIndex trace);
Lit claim_outermost_are_traces(const Property *property);

// The body, given that the universal copies are traces, and together with the existential ones being traces; each in
// the order of the quantifiers.
Lit claim_body(const Property *property);

// The prophecies that the strategy reads are true.
Lit claim_prophecies(const Property *property, const Strategy *strategy);

// Without alternation: a counterexample to a universal property, or the witnesses of an existential one.
// With alternation: a play that `strategy` loses. If there is none the property holds.
Lit claim_sought(const Property *property, const Strategy *strategy);

#endif
