// Names the few parts of premises, and the few assumptions of models, that cannot be met together.
#ifndef HYPERLIVE_HYPER_CONTRADICTION_H
#define HYPERLIVE_HYPER_CONTRADICTION_H

#include "hyper/premises.h"
#include "hyper/satisfiable.h"

// Both append a clause that starts with a semicolon, unless it would say nothing new. What it names is contradictory,
// and none of it can be left out, as far as the budget has sufficed to tell.

// No traces meet the premises of `context`.
void explain_unmet_premise(Text *to, const Property *property, const Contexts *contexts, uint32_t context,
                           const Worker *budget);
// The model of `trace` has no trace.
void explain_empty_model(Text *to, const Property *property, TraceIndex trace, const Worker *budget);

#endif
