// What a specification says about the inputs that an output may react to within one step.
#ifndef HYPERLIVE_SPEC_REACTIONS_H
#define HYPERLIVE_SPEC_REACTIONS_H

#include "spec/synthesis_problem.h"

// By output: a mask of inputs. In every system that satisfies the specification, the output of a step is determined by
// those inputs of that step and all inputs before it.
Indices specification_reactions(const SynthesisProblem *specification);

#endif
