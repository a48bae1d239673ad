// One copy as an explicit graph, cut down to what a formula observes of it. Private to this folder.
#ifndef HYPERLIVE_EXACT_LISTING_H
#define HYPERLIVE_EXACT_LISTING_H

#include "circuit/simulate.h"

typedef struct {
    uint32_t target;
    uint32_t label; // a number in `labels`
    uint32_t fair;  // 1 if it completes a round through the fairness
    uint32_t cause; // a number in `causes`
} Step;

// Runs start in state 0.
typedef struct {
    ARRAY(Step) steps;
    Indices ends; // by state: where its steps end
} Steps;

static inline Step *steps_begin(const Steps *steps, uint32_t state) {
    return steps->steps.items + (state ? steps->ends.items[state - 1] : 0);
}
static inline Step *steps_end(const Steps *steps, uint32_t state) {
    return steps->steps.items + steps->ends.items[state];
}

typedef struct {
    const Circuit *model;
    Lits observed;
    Bytes lasting; // by observed signal: 0 if it matters in the first step only, and counts as false after that
    Table labels;  // keys: the values of `observed`
    Table causes;  // keys: the inputs and latches that are true; latches only in the first step, where they are free
    Steps concrete;
    // Bisimilar states merged, and only those from which a trace goes on. State 0 has no step if there is no trace.
    Steps reduced;
    Indices classes; // by concrete state: its reduced one, or NO_INDEX
} Listing;

// enumerate.c
// Fills the concrete graph. False if that takes more than `most_work` partial evaluations, a few for each step.
bool listing_enumerate(Listing *listing, uint64_t most_work);
void listing_free(Listing *listing);

// reduce.c
void listing_reduce(Listing *listing);
// A lasso of the model that follows a lasso of reduced steps.
Run listing_run(const Listing *listing, const Step *const *path, uint32_t length, uint32_t loop);

#endif
