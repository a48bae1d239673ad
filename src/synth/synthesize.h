// Builds a system that satisfies all properties of a specification, or shows that none exists.
#ifndef HYPERLIVE_SYNTH_SYNTHESIZE_H
#define HYPERLIVE_SYNTH_SYNTHESIZE_H

#include "hyper/check.h"
#include "synth/bounded.h"

typedef struct {
    Verdict verdict; // holds for realizable, fails for unrealizable
    Text reason;
    Machine system; // if realizable
    bool is_smallest;
    // What the model checker has confirmed, with a result for each property: the problem on the system as its one
    // model, or the environment's problem.
    Problem problem;
    ARRAY(Result) results;
} Synthesis;

Synthesis synthesize(const SynthesisProblem *specification, uint32_t most_states, const CheckOptions *options,
                     const Worker *worker);
void synthesis_free(Synthesis *synthesis);

#endif
