// The formulas within BoSy's specifications.
#ifndef HYPERLIVE_SPEC_BOSY_FORMULA_H
#define HYPERLIVE_SPEC_BOSY_FORMULA_H

#include "spec/syntax/tree.h"

// Appends the nodes of the formula that `bytes` holds at `place`. Its quantifiers go to `item`; if that is null, it may
// have none.
bool bosy_parse_formula(Spec *spec, const char *bytes, Place place, PropertyItem *item, Diagnostics *diagnostics);

// Whether a formula would read the name, or its start, as an operator or a constant.
bool bosy_reserves(const char *name);

#endif
