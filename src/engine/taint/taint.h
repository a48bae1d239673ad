// Proves that differences between the copies do no harm, on one copy and a bit for each word that may differ.
#ifndef HYPERLIVE_ENGINE_TAINT_TAINT_H
#define HYPERLIVE_ENGINE_TAINT_TAINT_H

#include "engine/engine.h"

// Runs `engine` on the abstraction. The given circuit must be as simplify_then leaves it. It gives up if it has no
// twins, and if the abstraction is too coarse.
Finding taint_then(Engine *engine, Safety *safety, const Worker *worker);

#endif
