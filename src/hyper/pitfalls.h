// Warns of mistakes that make a check of a design meaningless, and that its structure gives away.
#ifndef HYPERLIVE_HYPER_PITFALLS_H
#define HYPERLIVE_HYPER_PITFALLS_H

#include "hyper/result.h"

// Adds to the result's warnings, and may set `is_vacuous`.
void pitfalls_check(const Property *property, Result *result);

#endif
