// Properties whose quantifiers alternate: the searches race, for the property and for its negation.
#ifndef HYPERLIVE_HYPER_ALTERNATION_H
#define HYPERLIVE_HYPER_ALTERNATION_H

#include "hyper/check.h"

Result check_alternation(const Property *property, const CheckOptions *options, const Worker *worker);

#endif
