// IC3: strengthens a sequence of frames with lemmas until one frame is inductive or a bad run appears.
#ifndef HYPERLIVE_ENGINE_IC3_IC3_H
#define HYPERLIVE_ENGINE_IC3_IC3_H

#include "engine/engine.h"

// An Engine.
Finding ic3(Safety *safety, const Worker *worker);

#endif
