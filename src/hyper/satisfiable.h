// Decides on a budget whether runs of a property's models satisfy a formula, without giving the runs.
#ifndef HYPERLIVE_HYPER_SATISFIABLE_H
#define HYPERLIVE_HYPER_SATISFIABLE_H

#include "engine/engine.h"
#include "logic/property.h"

// It counts processor time, so that the answers depend little on the machine's load.
typedef struct {
    Worker worker; // its deadline holds as well
    double until;  // on the clock of this process
} Budget;

Budget budget_begin(Worker worker, double seconds);
bool budget_is_spent(const Budget *budget);

// Takes not much more than half of what is left of the budget, so that one hard formula does not starve the next. The
// models' constraints and fairness count only as far as the formula states them.
Answer formula_is_satisfiable(const Property *property, Lit formula, const Budget *budget);
// The same among the plays of a strategy.
Answer strategy_can_satisfy(const Property *property, const Strategy *strategy, Lit formula, const Budget *budget);

#endif
