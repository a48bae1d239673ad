// The formulas of HyperQB 1.
#ifndef HYPERLIVE_SPEC_SYNTAX_DIALECTS_HYPERQB1_H
#define HYPERLIVE_SPEC_SYNTAX_DIALECTS_HYPERQB1_H

#include "spec/syntax/tree.h"

// Fills the zeroed `spec` with one property. False after an error.
bool hyperqb1_parse(Spec *spec, const Source *source, Diagnostics *diagnostics);

#endif
