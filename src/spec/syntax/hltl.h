// hyperlive's own language, as docs/language.md describes it.
#ifndef HYPERLIVE_SPEC_SYNTAX_HLTL_H
#define HYPERLIVE_SPEC_SYNTAX_HLTL_H

#include "spec/syntax/expression.h"

// Fills the zeroed `spec` with at least one property. False after an error.
bool hltl_parse(Spec *spec, const Source *source, Diagnostics *diagnostics);

// The parts of a formula, for the items that hold them.
bool hltl_parse_expression(Parser *parser, Expression *expression);
// The name of a trace, property or let, which an error calls `what`.
bool hltl_parse_name(Parser *parser, WordStyle style, const char *what, Name *name);
// A name with its indices and, if it has one, its trace.
bool hltl_parse_signal(Parser *parser, Syntax *signal);
bool hltl_at_quantifier(const Parser *parser);
// All that stand at the parser's position, which may be none.
bool hltl_parse_quantifiers(Parser *parser, PropertyItem *item);
// Whether a formula would read the word as something other than a name.
bool hltl_reserves(const char *word);
// The usual spelling of an operator, with its precedence. Null if the language has none of this kind.
const Operator *hltl_operator(SyntaxKind kind);

bool hltl_at_declaration(const Parser *parser);
bool hltl_parse_declaration(Parser *parser);

#endif
