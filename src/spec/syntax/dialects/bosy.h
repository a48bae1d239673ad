// BoSy's specifications: JSON with declarations and lists of formulas.
#ifndef HYPERLIVE_SPEC_BOSY_H
#define HYPERLIVE_SPEC_BOSY_H

#include "spec/syntax/tree.h"

// Whether the text starts like a JSON object.
bool bosy_recognise(const Source *source);

// Fills the zeroed `spec` with the properties ltl, hyper1, hyper2 and so on. False after an error.
bool bosy_parse(Spec *spec, const Source *source, Diagnostics *diagnostics);

#endif
