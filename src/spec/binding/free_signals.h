// The model for formulas that have none: each signal that they name is an input of one bit.
#ifndef HYPERLIVE_SPEC_BINDING_FREE_SIGNALS_H
#define HYPERLIVE_SPEC_BINDING_FREE_SIGNALS_H

#include "circuit/model.h"
#include "spec/syntax/tree.h"

// Adds the specification's signals. False after an error, for what has a meaning only on a given model.
bool free_signals_add(Model *model, const Spec *spec, Diagnostics *diagnostics);
// Comes after the last of those. `spec` is one of them; refuses a name that stands both for one bit and for a word.
bool free_signals_check(const Model *model, const Spec *spec, Diagnostics *diagnostics);

#endif
