// Strategies that look one step ahead and take the first of a few moves that keeps the formula's obligations. Private
// to this folder.
#ifndef HYPERLIVE_SEARCH_GREEDY_GREEDY_H
#define HYPERLIVE_SEARCH_GREEDY_GREEDY_H

#include "product/product.h"
#include "search/targets.h"
#include "worker/worker.h"

// All copies side by side, and what the formula asks of the existential ones. All literals are of that circuit.
typedef struct {
    const Targets *targets;
    Product product;
    Circuit *circuit;
    Lits leaves;      // by target
    Lits *relatives;  // by target and universal trace: its namesake there, or else its first guess
    Lits at_first;    // conjuncts that have to hold in the first step and read no input
    Lit keeps;        // the inputs meet the obligations of this step, and lead to a state that meets those of the next
    Lits goals;       // conjuncts of what has to come true some time
    Lit is_due;       // all that the premise awaits has come
    Lits own_latches; // those of the existential copies
} Conclusion;

// conclusion.c
Conclusion conclusion_find(const Targets *targets);
void conclusion_free(Conclusion *conclusion);
// Whether the target is an input, and not a first value.
static inline bool is_step_target(const Conclusion *conclusion, uint32_t target) {
    return circuit_node(conclusion->circuit, conclusion->leaves.items[target])->kind == NODE_INPUT;
}
// `lit` with each target replaced by its entry of `values`, unless that is LIT_NONE.
Lit with_values(const Conclusion *conclusion, const Lits *values, Lit lit);

// A value for each target that is an input, and when to take them if they keep the obligations.
typedef struct {
    Lits values;
    Lit guard;
} Option;

typedef ARRAY(Option) Options;

// decision_list.c
// The options that need no learning: to stand still, and to follow each universal trace, `leader` first.
Options first_options(const Conclusion *conclusion, TraceIndex leader, const Worker *worker);
void options_free(Options *options);
// First values follow `leader` where they may.
Strategy *decision_list_strategy(const Conclusion *conclusion, const Options *options, TraceIndex leader);

// repair.c
// Adds options that would have done better in the lost play. False if there are none.
bool repair_options(const Conclusion *conclusion, Options *options, const Runs *play, const Worker *worker);

#endif
