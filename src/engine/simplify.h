// Structural simplification, in linear time: stuck latches, inputs that constraints define, duplicate latches, the cone
// of influence.
#ifndef HYPERLIVE_ENGINE_SIMPLIFY_H
#define HYPERLIVE_ENGINE_SIMPLIFY_H

#include "engine/engine.h"

// Runs `engine` on the simplified circuit, in which latches come first, then inputs, then gates.
Finding simplify_then(Engine *engine, Safety *safety, const Worker *worker);

#endif
