// Putting a strategy to the test.
#ifndef HYPERLIVE_SEARCH_TRIAL_H
#define HYPERLIVE_SEARCH_TRIAL_H

#include "engine/solve.h"
#include "product/product.h"
#include "search/search.h"

// Searches unroll a play for at most this many steps in search of a state that repeats.
enum { LONGEST_PLAY = 512 };

typedef struct {
    Answer answer;
    Runs runs; // for ANSWER_RUN: all traces
} Trial;

// Looks for runs on which `formula` holds, in this process and quietly.
Trial trial_find(const Property *property, const Strategy *strategy, Lit formula, const Worker *worker);

// Looks for a play that the strategy loses; ANSWER_NO_RUN means that it wins. A strategy that sees too much or closes
// a cycle is an internal error.
Trial trial_play(const Property *property, const Strategy *strategy, const Worker *worker);

// The same with all engines side by side, for as long as it takes.
Answer trial_in_parallel(const Property *property, const Strategy *strategy, const Worker *worker);
// For a strategy that ought to win, so that a lost play is an internal error. If it is beyond the bounds, or the
// engines cannot tell, it is freed and becomes null.
void trial_confirm(const Property *property, Bounds bounds, Strategy **strategy, const Worker *worker);

// The strategy that makes the outermost traces, which are existential, follow their runs.
Strategy *strategy_of_runs(const Property *property, const Runs *runs);

#endif
