// What the files of this folder share. Private to it.
#ifndef HYPERLIVE_ENGINE_LIVENESS_ALGORITHMS_H
#define HYPERLIVE_ENGINE_LIVENESS_ALGORITHMS_H

#include "engine/liveness/liveness.h"

// observe.c
// A copy of the question's circuit, with the case's selector literals as constraints and without fairness.
Circuit *case_circuit(const Case *part);
// Asks the engine whether the observer, which is taken over, can become bad. With OBSERVE_ROUNDS the "lasso" is only a
// finite run.
CaseFinding case_observe(const Case *part, Observer observer, const Worker *worker);

// closing.c. Turns the finite run, which has reached the goal, into a lasso if it can within `effort`.
bool close_run(const Question *question, Run *run, Effort effort, const Worker *worker);

// k_liveness.c
// False if the engine has found a run through so many rounds that could not be closed, and that is of no interest.
bool try_rounds(const Case *part, uint32_t rounds, CaseFinding *finding, const Worker *worker);
// Tries 2 rounds, and then `growth` times as many again and again.
CaseFinding count_rounds(const Case *part, uint32_t growth, const Worker *worker);
LivenessAlgorithm k_liveness;

// autarky.c. Drops constraints of the question. A run keeps them if the literals returned, of inputs, are always true.
Lits remove_autarkies(Question *question);

// stabilising.c. Runs the algorithm with them, and without autarkies.
CaseFinding with_stabilising_constraints(LivenessAlgorithm *algorithm, const Case *part, const Worker *worker);

// liveness_to_safety.c. The second gives up if no latch needs comparing.
LivenessAlgorithm liveness_to_safety, liveness_to_safety_if_needed;

// fair_states.c
LivenessAlgorithm narrow_fair_states;

#endif
