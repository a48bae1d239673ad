// A small strategy as a table of its reachable states.
#ifndef HYPERLIVE_REPORT_STRATEGY_MACHINE_H
#define HYPERLIVE_REPORT_STRATEGY_MACHINE_H

#include "logic/strategy.h"
#include "synth/machine.h"

// Fills `machine`, which is zeroed at first and is to be freed either way. Returns a model that only names its inputs
// and outputs, or null if the strategy is too large or has prophecy variables.
Model *strategy_machine(const Property *property, const Strategy *strategy, Machine *machine);

#endif
