// What every safety engine returns.
#ifndef HYPERLIVE_ENGINE_ENGINE_H
#define HYPERLIVE_ENGINE_ENGINE_H

#include "circuit/question.h"
#include "worker/worker.h"

typedef enum { ANSWER_UNKNOWN, ANSWER_RUN, ANSWER_NO_RUN } Answer;

typedef struct {
    Answer answer;
    Run run;
    // For ANSWER_NO_RUN: literals that the engine added to the circuit. Together with "not bad" they hold in the first
    // step and are kept by every step, wherever the constraints hold. They may read inputs.
    Lits invariant;
    Indices passes; // see reach_fair_states
} Finding;

void finding_free(Finding *finding);

// Gives up when the worker expires. It may add gates to the circuit.
typedef Finding Engine(Safety *safety, const Worker *worker);

#endif
