// Decides one property.
#ifndef HYPERLIVE_HYPER_CHECK_H
#define HYPERLIVE_HYPER_CHECK_H

#include "engine/solve.h"
#include "hyper/result.h"

typedef struct {
    EngineChoice engine;
} CheckOptions;

Result check_property(const Property *property, const CheckOptions *options, const Worker *worker);

#endif
