// The formulas of HyperQB 2.0.
#ifndef HYPERLIVE_SPEC_SYNTAX_DIALECTS_HYPERQB_H
#define HYPERLIVE_SPEC_SYNTAX_DIALECTS_HYPERQB_H

#include "spec/syntax/tree.h"

// Whether the text starts with a capitalised quantifier, a trace and a dot.
bool hyperqb_recognise(const Source *source);

// Fills the zeroed `spec` with one property. False after an error.
bool hyperqb_parse(Spec *spec, const Source *source, Diagnostics *diagnostics);

#endif
