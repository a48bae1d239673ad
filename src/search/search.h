// The searches for a strategy that wins a property. Each has had the engines check what it returns, unless it says
// otherwise.
#ifndef HYPERLIVE_SEARCH_SEARCH_H
#define HYPERLIVE_SEARCH_SEARCH_H

#include "logic/strategy.h"
#include "worker/worker.h"

typedef struct {
    uint32_t states, lookahead; // the most; NO_INDEX for no bound
} Bounds;

static inline bool strategy_is_within(const Property *property, const Strategy *strategy, Bounds bounds) {
    return strategy_lookahead(property, strategy) <= bounds.lookahead &&
           (bounds.states == NO_INDEX || strategy_states(strategy) <= bounds.states);
}

typedef struct {
    Strategy *strategy; // null if the search ended without one; it includes the property's given strategy
    bool refutes;       // the strategy wins the negated property instead
    bool is_candidate;  // the engines have found no lost play for a good while, but no proof either
} Discovery;

// Runs until it has an answer or nothing is left to try. Its worker_note says how far it is.
typedef Discovery Search(const Property *property, Bounds bounds, const Worker *worker);

// Tables of growing size and lookahead, corrected by the plays that they lose; for any prefix. It ends without a
// strategy only if no machine within the bounds, reading the universal traces' inputs and latches, wins.
Search search_tables;
// Solves the game on decision diagrams; for forall-exists.
Search search_game;
// Those two with prophecies that are taken from the formula; for a prefix that starts with forall.
Search search_tables_with_prophecies, search_game_with_prophecies;
// Solves the equations that the formula sets for the free inputs; for any prefix.
Search search_equations;
// A decision list of whole moves, which looks one step ahead; for forall-exists.
Search search_greedy;
// Random lassos for the existential traces, each tried against all others; for exists-forall.
Search search_samples;
// Lassos for the existential traces that beat all counter-strategies met so far; for exists-forall.
Search search_witness;

#endif
