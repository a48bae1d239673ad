// The formulas of EAHyper.
#ifndef HYPERLIVE_SPEC_SYNTAX_DIALECTS_EAHYPER_H
#define HYPERLIVE_SPEC_SYNTAX_DIALECTS_EAHYPER_H

#include "spec/syntax/tree.h"

// Fills the zeroed `spec` with one property. False after an error.
bool eahyper_parse(Spec *spec, const Source *source, Diagnostics *diagnostics);

#endif
