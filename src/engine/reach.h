// Computes all reachable states as a decision diagram. Depth costs it little, and width much.
#ifndef HYPERLIVE_ENGINE_REACH_H
#define HYPERLIVE_ENGINE_REACH_H

#include "engine/engine.h"

// An Engine that cannot be interrupted, and uses the process's diagrams.
Finding reach(Safety *safety, const Worker *worker);

// The same in a worker of its own, which gives up when time or a fair share of memory runs out.
Finding reach_apart(Safety *safety, const Worker *worker);

#endif
