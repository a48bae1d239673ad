// How a question goes on for ever from any state of a set.
#ifndef HYPERLIVE_CIRCUIT_RULE_H
#define HYPERLIVE_CIRCUIT_RULE_H

#include "circuit/question.h"

// In each state of the set, the moves keep all constraints, meet all fairness literals, and lead into the set again.
typedef struct {
    Circuit *circuit; // it has no latches, and an input for each latch of the question
    Lits moves;       // by input of the question
    Lit set;
} Rule;

static inline void rule_free(Rule *rule) {
    circuit_free(rule->circuit);
    RELEASE(rule->moves);
}

#endif
