// Gives a property of a specification its meaning on the models.
#ifndef HYPERLIVE_SPEC_BINDING_BIND_H
#define HYPERLIVE_SPEC_BINDING_BIND_H

#include "logic/property.h"
#include "model/aiger/aiger.h"
#include "spec/syntax/tree.h"

typedef ARRAY(const Model *) Models;

// `models` holds one for all quantifiers, or one for each. `strategy`, if not null, takes the place of the property's
// strategy lines. Null after an error. The property points into the models, and into nothing else.
Property *bind_property(const Spec *spec, const PropertyItem *item, const Models *models, const Aiger *strategy,
                        Diagnostics *diagnostics);

#endif
