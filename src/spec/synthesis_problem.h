// A specification for synthesis: properties over declared inputs and outputs.
#ifndef HYPERLIVE_SPEC_SYNTHESIS_PROBLEM_H
#define HYPERLIVE_SPEC_SYNTHESIS_PROBLEM_H

#include "spec/load.h"

enum { MOST_DECLARED_INPUTS = 16, MOST_DECLARED_OUTPUTS = 64 };

typedef struct {
    // Its one model is the interface: a circuit with nothing but inputs, first the declared inputs and then one for
    // each declared output. `input_signals` and `output_signals` list the declared ones. No property has a given
    // strategy.
    Problem problem;
    bool moore;
    struct SpecFile *file; // private
} SynthesisProblem;

static inline const Model *synthesis_interface(const SynthesisProblem *specification) {
    return specification->problem.models.items[0];
}

// `inputs` has no models and no strategy. False after an error. Either way the problem, zeroed at first, is to be
// freed.
bool synthesis_problem_load(SynthesisProblem *specification, const Inputs *inputs, Diagnostics *diagnostics);
void synthesis_problem_free(SynthesisProblem *specification);

// The same properties, in the same order and without given strategies, bound to `system`, which the problem takes over.
// It is an error unless the system has exactly the declared inputs and outputs, in their order. Its outputs are not
// checked for being Moore.
bool synthesis_problem_bind(const SynthesisProblem *specification, Model *system, Problem *problem,
                            Diagnostics *diagnostics);

#endif
