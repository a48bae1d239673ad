// Looks for a bad run, by SAT at growing depths and by random simulation in turn.
#ifndef HYPERLIVE_ENGINE_BOUNDED_H
#define HYPERLIVE_ENGINE_BOUNDED_H

#include "engine/engine.h"

// An Engine for circuits as simplify_then leaves them. It never answers ANSWER_NO_RUN.
Finding bounded_search(Safety *safety, const Worker *worker);

#endif
