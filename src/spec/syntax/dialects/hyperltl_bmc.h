// The formulas of hyperltl-bmc.
#ifndef HYPERLIVE_SPEC_SYNTAX_DIALECTS_HYPERLTL_BMC_H
#define HYPERLIVE_SPEC_SYNTAX_DIALECTS_HYPERLTL_BMC_H

#include "spec/syntax/tree.h"

// Fills the zeroed `spec` with one property. False after an error.
bool hyperltl_bmc_parse(Spec *spec, const Source *source, Diagnostics *diagnostics);

#endif
