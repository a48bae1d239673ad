// Each reader of Verilog numbers a design's bits in its own way, and has nameless ones of its own. So a name such as
// "]l0" or `$undefined[3]`, written for the classic reader, would silently mean another bit with slang as the default.
#ifndef HYPERLIVE_SPEC_BINDING_POSITIONS_H
#define HYPERLIVE_SPEC_BINDING_POSITIONS_H

#include "base/source.h"
#include "logic/property.h"

// In the body of a formula such a name could change the verdict, so it is not bound unless the reader was chosen. False
// after that error.
bool positions_check_name(const Model *model, const char *name, Place place, Diagnostics *diagnostics);

// Whether it is the constant that stands for `$undefined` or `$state` in a design without such bits.
bool positions_is_stand_in(const Model *model, const Signal *signal);
// Whether the error is about a name that the classic reader may have.
bool positions_are_to_blame(Diagnostics *diagnostics);

// Strategies and prophecies may use those names: they are model-checked, so with other bits they can only lose. These
// give what to append to a message that a name is unknown, or that a given strategy loses; mostly that is empty.
const char *positions_hint_for_name(const Property *property, const char *name);
const char *positions_hint_for_strategy(const Property *property);

#endif
