// Decides on a budget whether runs of a property's models satisfy a formula, without giving the runs.
#ifndef HYPERLIVE_HYPER_SATISFIABLE_H
#define HYPERLIVE_HYPER_SATISFIABLE_H

#include "engine/engine.h"
#include "logic/property.h"

// `budget` must have a deadline. This takes not much more than half of what is left until then, so that one hard
// formula does not starve the next. The models' constraints and fairness count only as far as the formula states them.
Answer formula_is_satisfiable(const Property *property, Lit formula, const Worker *budget);
// The same among the plays of a strategy.
Answer strategy_can_satisfy(const Property *property, const Strategy *strategy, Lit formula, const Worker *budget);

#endif
