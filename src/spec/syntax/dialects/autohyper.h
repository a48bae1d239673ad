// AutoHyper's formulas, with the atoms of 2023, {e}_A, and those of version 2.0, {"x"_A = 1}.
#ifndef HYPERLIVE_SPEC_SYNTAX_DIALECTS_AUTOHYPER_H
#define HYPERLIVE_SPEC_SYNTAX_DIALECTS_AUTOHYPER_H

#include "spec/syntax/tree.h"

// Whether the text holds an atom with a trace after an underscore.
bool autohyper_recognise(const Source *source);

// Fills the zeroed `spec` with one property. False after an error.
bool autohyper_parse(Spec *spec, const Source *source, Diagnostics *diagnostics);

#endif
