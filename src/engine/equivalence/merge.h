// Finds signals that are equal wherever the constraints hold, across copies and by behaviour alone, and merges them.
#ifndef HYPERLIVE_ENGINE_EQUIVALENCE_MERGE_H
#define HYPERLIVE_ENGINE_EQUIVALENCE_MERGE_H

#include "engine/engine.h"

// Runs `engine` on the merged circuit. The given one must be as simplify_then leaves it. Where merging takes
// long, the engine gets turns on the given circuit meanwhile.
Finding merge_then(Engine *engine, Safety *safety, const Worker *worker);

#endif
