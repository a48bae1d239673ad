// Warns of verdicts that say less than they seem to: a model has no trace, or no traces meet a premise.
#ifndef HYPERLIVE_HYPER_VACUITY_H
#define HYPERLIVE_HYPER_VACUITY_H

#include "hyper/result.h"

// Adds to the result's warnings, and sets `is_vacuous` or `is_vacuity_undecided`. The effort that it may take grows
// with the models and with the `effort` that finding the verdict took.
void vacuity_check(const Property *property, Result *result, Effort effort, const Worker *worker);

#endif
