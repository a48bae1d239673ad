// Decides one property.
#ifndef HYPERLIVE_HYPER_CHECK_H
#define HYPERLIVE_HYPER_CHECK_H

#include "engine/solve.h"
#include "hyper/result.h"
#include "search/search.h"

typedef enum { METHOD_AUTO, METHOD_STRATEGY, METHOD_EXACT } Method;

typedef struct {
    EngineChoice engine;
    Bounds bounds;
    bool only_given; // no search, even if the given strategy leaves something open
    bool wants_evidence;
    Method method;
    uint32_t depth; // unless it is NO_INDEX, only violations up to this step are looked for
} CheckOptions;

Result check_property(const Property *property, const CheckOptions *options, const Worker *worker);

#endif
