// A specification for synthesis: properties over declared inputs and outputs.
#ifndef HYPERLIVE_SPEC_BRIEF_H
#define HYPERLIVE_SPEC_BRIEF_H

#include "spec/load.h"

enum { MOST_DECLARED_INPUTS = 16, MOST_DECLARED_OUTPUTS = 64 };

typedef struct {
    // Its one model is the interface: a circuit with nothing but inputs, first the declared inputs and then one for
    // each declared output. `input_signals` and `output_signals` list the declared ones. No property has a given
    // strategy.
    Problem problem;
    bool moore;
    struct SpecFile *file; // private
} Brief;

static inline const Model *brief_interface(const Brief *brief) { return brief->problem.models.items[0]; }

// `inputs` has no models and no strategy. False after an error. Either way the brief, zeroed at first, is to be freed.
bool brief_load(Brief *brief, const Inputs *inputs, Diagnostics *diagnostics);
void brief_free(Brief *brief);

// The same properties, in the same order and without given strategies, bound to `system`, which the problem takes over.
// It is an error unless the system has exactly the declared inputs and outputs, in their order. Its outputs are not
// checked for being Moore.
bool brief_bind(const Brief *brief, Model *system, Problem *problem, Diagnostics *diagnostics);

#endif
