// hyperlive's own language, as docs/language.md describes it.
#ifndef HYPERLIVE_SPEC_HLTL_H
#define HYPERLIVE_SPEC_HLTL_H

#include "spec/lexer.h"

// Fills the zeroed `spec` with at least one property. False after an error.
bool hltl_parse(Spec *spec, const Source *source, Diagnostics *diagnostics);

// The parts of a formula, for the items that hold them.
bool hltl_parse_expression(Parser *parser, Expression *expression);
// A name with its indices and, if it has one, its trace.
bool hltl_parse_signal(Parser *parser, Syntax *signal);
bool hltl_at_quantifier(const Parser *parser);
// Whether a formula would read the word as something other than a name.
bool hltl_reserves(const char *word);

#endif
