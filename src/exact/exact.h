// The complete procedure: automata for the inner quantifiers, complemented on the fly.
#ifndef HYPERLIVE_EXACT_EXACT_H
#define HYPERLIVE_EXACT_EXACT_H

#include "engine/engine.h"
#include "product/product.h"

typedef struct {
    Answer answer; // ANSWER_RUN if the property holds, ANSWER_NO_RUN if it fails
    Runs runs;     // then: the outermost traces
} Decision;

// For a property that alternates and starts with `exists`. Its given strategy and prophecies play no part.
typedef Decision Procedure(const Property *property, const Worker *worker);

// Lists each copy's states. With one alternation it gives up on a large copy, which is the other procedure's job.
Procedure decide_explicitly;
// For one alternation. It holds sets of states as decision diagrams.
Procedure decide_symbolically;

// For a property with any alternation: a strategy with prophecy variables that wins if the property holds. If it starts
// with `exists`, `outermost` are traces for that block that will do. The strategy has not been checked.
Strategy *strategy_from_automata(const Property *property, const Runs *outermost, const Worker *worker);

#endif
