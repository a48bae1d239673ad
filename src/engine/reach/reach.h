// Engines on sets of states as decision diagrams. Depth costs them little, and width much. They cannot be interrupted,
// and use the process's diagrams.
#ifndef HYPERLIVE_ENGINE_REACH_REACH_H
#define HYPERLIVE_ENGINE_REACH_REACH_H

#include "engine/engine.h"

typedef enum { ORDER_DEPTH_FIRST, ORDER_DECLARED } VariableOrder;
typedef Finding DiagramEngine(Safety *safety, VariableOrder order, const Worker *worker);

// Computes all reachable states, step by step.
DiagramEngine reach_forward;

// Asks whether the circuit has a fair infinite run, and ignores `bad`. There must be a fairness literal.
//
// Hull 0 is the reachable states. Hull j + 1 is all that follows a step from hull j in which the fairness literal
// `passes[j]` holds. If a hull is empty, the answer is ANSWER_NO_RUN and the invariant lists them all. Otherwise there
// is such a run, and the answer is ANSWER_RUN with a lasso.
DiagramEngine reach_fair_states;

// Runs one of those in workers of its own, one for each order, which give up when time or a fair share of memory runs
// out. Outside a supervised run it runs here.
Finding reach_isolated(DiagramEngine *engine, Safety *safety, const Worker *worker);

#endif
