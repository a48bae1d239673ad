// A specification in any dialect, written as fully parenthesised .hltl.
#ifndef HYPERLIVE_REPORT_TEXT_SPECIFICATION_H
#define HYPERLIVE_REPORT_TEXT_SPECIFICATION_H

#include "spec/load.h"
#include "spec/syntax/tree.h"

// `problem` is the specification bound to models, or null. Only MCHyper's lists need it, since the models decide which
// of their names are skipped; without it they get a warning.
void spec_print(Text *to, const Spec *spec, const Problem *problem, Diagnostics *diagnostics);

#endif
