// Shows that a question has a run without closing a lasso of the whole circuit.
#ifndef HYPERLIVE_ENGINE_RECURRENCE_H
#define HYPERLIVE_ENGINE_RECURRENCE_H

#include "engine/engine.h"

// ANSWER_RUN comes without a run. ANSWER_NO_RUN means that the constraints end every run within a few steps. It looks
// only at the first steps, and gives up by itself or when the worker expires.
Answer find_recurrent_set(const Question *question, const Worker *worker);

#endif
