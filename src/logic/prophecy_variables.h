// Prophecies that a strategy defines itself, as an automaton that runs backwards in time.
#ifndef HYPERLIVE_LOGIC_PROPHECY_VARIABLES_H
#define HYPERLIVE_LOGIC_PROPHECY_VARIABLES_H

#include "logic/property.h"

// By variable of the strategy's circuit: whether one of `roots` depends on it, at any step and through the subjects of
// prophecy variables. Release with free().
bool *cone_with_subjects(const Strategy *strategy, const Lits *roots);

// Whether the prophecy variables can all be true to their subjects, whatever the strategy reads.
bool prophecy_variables_are_total(const Strategy *strategy);

// `marks` has a number for each input of the strategy's circuit. That of each prophecy variable becomes the greatest
// one among the inputs that it depends on, itself included.
void prophecy_variables_spread(const Strategy *strategy, Indices *marks);

// Adds constraints and fairness to `circuit` that every run keeps on which the variable is true to its subject, and no
// other. The variable's literals are those of `circuit`.
void prophecy_variable_assume(ProphecyVariable variable, Circuit *circuit);

#endif
