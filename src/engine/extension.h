// Shows that a finite run can go on for ever, by a rule for the inputs.
#ifndef HYPERLIVE_ENGINE_EXTENSION_H
#define HYPERLIVE_ENGINE_EXTENSION_H

#include "circuit/rule.h"
#include "worker/worker.h"

// False if no rule is found before the worker expires. `rule` may be null.
bool find_extension(const Question *question, const Run *run, Rule *rule, const Worker *worker);

#endif
