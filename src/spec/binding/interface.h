// The inputs and outputs that a specification declares, as a model to bind its formulas to.
#ifndef HYPERLIVE_SPEC_BINDING_INTERFACE_H
#define HYPERLIVE_SPEC_BINDING_INTERFACE_H

#include "circuit/model.h"
#include "spec/syntax/tree.h"

// The model that synthesis_problem.h describes. Null after an error.
Model *interface_new(const Spec *spec, const Source *source, Diagnostics *diagnostics);

// Refuses a system on which some name of the interface would mean something else.
bool interface_check_system(const Model *interface, const Model *system, Diagnostics *diagnostics);

#endif
