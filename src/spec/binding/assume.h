// `reset` and `assume`, which change a model for all properties.
#ifndef HYPERLIVE_SPEC_BINDING_ASSUME_H
#define HYPERLIVE_SPEC_BINDING_ASSUME_H

#include "circuit/model.h"
#include "spec/syntax/tree.h"

// The model keeps its signals, and gains constraints with the hidden inputs and latches that those need. False after
// an error.
bool model_assume(Model *model, const Spec *spec, Diagnostics *diagnostics);

#endif
