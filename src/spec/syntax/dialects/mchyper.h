// MCHyper's formulas: prefix terms, whose traces are numbers. Here they are named A, B, C and so on.
#ifndef HYPERLIVE_SPEC_MCHYPER_H
#define HYPERLIVE_SPEC_MCHYPER_H

#include "spec/syntax/tree.h"

// Whether the text starts with a term that only MCHyper has.
bool mchyper_recognise(const Source *source);

// Fills the zeroed `spec` with one property. False after an error.
bool mchyper_parse(Spec *spec, const Source *source, Diagnostics *diagnostics);

#endif
