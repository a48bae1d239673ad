// The `lemma` lines of a property.
#ifndef HYPERLIVE_SPEC_BINDING_LEMMAS_H
#define HYPERLIVE_SPEC_BINDING_LEMMAS_H

#include "spec/binding/binder.h"

// One that cannot be used is left out with a warning. False after an error.
bool lemmas_bind(Binder *binder);

#endif
