// Properties that are written with `secret`, `public` and `observe`.
#ifndef HYPERLIVE_SPEC_BINDING_FLOW_H
#define HYPERLIVE_SPEC_BINDING_FLOW_H

#include "spec/binding/binder.h"

// Gives the item the formula that its lines mean on this model. False after an error.
bool flow_write_formula(Spec *spec, PropertyItem *item, const Model *model, Diagnostics *diagnostics);
// Once that is bound, notes in the property which signals are secret and which are observed.
bool flow_bind(Binder *binder);

#endif
