// Engines on sets of states as decision diagrams. Depth costs them little, and width much. They cannot be interrupted,
// and use the process's diagrams.
#ifndef HYPERLIVE_ENGINE_REACH_REACH_H
#define HYPERLIVE_ENGINE_REACH_REACH_H

#include "engine/engine.h"

// Computes all reachable states, step by step.
Finding reach_forward(Safety *safety, const Worker *worker);

// Asks whether the circuit has a fair infinite run, and ignores `bad`. There must be a fairness literal.
//
// Hull 0 is the reachable states. Hull j + 1 is all that follows a step from hull j in which the fairness literal
// `passes[j]` holds. If a hull is empty, the answer is ANSWER_NO_RUN and the invariant lists them all. Otherwise there
// is such a run, and the answer is ANSWER_UNKNOWN.
Finding reach_fair_states(Safety *safety, const Worker *worker);

// Runs one of those in a worker of its own, which gives up when time or a fair share of memory runs out.
// Outside a supervised run it runs here.
Finding reach_isolated(Engine *engine, Safety *safety, const Worker *worker);

#endif
