// Decides in which dialect a specification is written.
#ifndef HYPERLIVE_SPEC_SYNTAX_DIALECTS_CHOOSE_H
#define HYPERLIVE_SPEC_SYNTAX_DIALECTS_CHOOSE_H

#include "spec/syntax/tree.h"

// Fills the zeroed `spec` with at least one property. False after an error.
typedef bool SpecParser(Spec *spec, const Source *source, Diagnostics *diagnostics);

// By the extension and the content. Warns where they leave a doubt that matters.
SpecParser *dialect_choose(const Source *source, bool is_file, Diagnostics *diagnostics);
// For a formula whose types do not fit the models: another dialect that reads the same text, with a warning, or null.
SpecParser *dialect_choose_again(const Source *source, Diagnostics *diagnostics);

#endif
