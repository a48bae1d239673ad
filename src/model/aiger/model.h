// Turns the symbols of an AIGER circuit into the signals of a model.
#ifndef HYPERLIVE_MODEL_AIGER_MODEL_H
#define HYPERLIVE_MODEL_AIGER_MODEL_H

#include "circuit/model.h"
#include "model/aiger/aiger.h"

// A whole symbol is a name, and so is each of its pieces unless a whole symbol is spelt the same. A piece `!x` also
// makes `x` a name of the negation. The model takes the circuit out of `aiger`.
Model *model_from_aiger(Aiger *aiger, const char *name) __attribute__((returns_nonnull));

#endif
