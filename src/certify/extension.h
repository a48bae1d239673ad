// Checks that a finite run of a product goes on for ever.
#ifndef HYPERLIVE_CERTIFY_EXTENSION_H
#define HYPERLIVE_CERTIFY_EXTENSION_H

#include "circuit/rule.h"
#include "worker/worker.h"

// Null if the run reaches the goal and ends in the rule's set, and the rule does what its type says. Else what is
// wrong.
const char *extension_fault(const Question *question, const Run *prefix, const Rule *rule, const Worker *worker);

#endif
