// HyperLasso's formulas. They look like .hltl, but their operators bind differently.
#ifndef HYPERLIVE_SPEC_SYNTAX_DIALECTS_HYPERLASSO_H
#define HYPERLIVE_SPEC_SYNTAX_DIALECTS_HYPERLASSO_H

#include "spec/syntax/tree.h"

// Fills the zeroed `spec` with one property. False after an error.
bool hyperlasso_parse(Spec *spec, const Source *source, Diagnostics *diagnostics);

#endif
