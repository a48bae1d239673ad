// hyperlive's own language, as docs/language.md describes it.
#ifndef HYPERLIVE_SPEC_SYNTAX_HLTL_H
#define HYPERLIVE_SPEC_SYNTAX_HLTL_H

#include "spec/syntax/expression.h"

// Fills the zeroed `spec` with at least one property. False after an error.
bool hltl_parse(Spec *spec, const Source *source, Diagnostics *diagnostics);

// These two read a text that was written for the specification, which takes it over. The first adds its items. The
// second gives the property its quantifiers and its body.
bool hltl_parse_more(Spec *spec, Source *source, Diagnostics *diagnostics);
bool hltl_parse_formula_of(Spec *spec, PropertyItem *item, Source *source, Diagnostics *diagnostics);

// The parts of a formula, for the items that hold them.
bool hltl_parse_expression(Parser *parser, Expression *expression);
// The name of a trace, property or let, which an error calls `what`.
bool hltl_parse_name(Parser *parser, WordStyle style, const char *what, Name *name);
// For the name of something that formulas use without a trace.
bool hltl_check_defined_name(const Parser *parser, Name name, const char *what);
// The indices, slices and members become part of the name, as in "d[3]".
bool hltl_parse_indexed_name(Parser *parser, Name *name);
// A name with its indices and, if it has one, its trace.
bool hltl_parse_signal(Parser *parser, Syntax *signal);
// Whether the current token cannot go on with an expression that has just ended, but may start one.
bool hltl_starts_operand(const Parser *parser);
// The value of a number, or some number beyond STEP_LIMIT.
uint32_t hltl_steps_of(Token number);
bool hltl_at_quantifier(const Parser *parser);
// All that stand at the parser's position, which may be none.
bool hltl_parse_quantifiers(Parser *parser, PropertyItem *item);
// Whether a formula would read the word as something other than a name.
bool hltl_reserves(const char *word);
// The usual spelling of an operator, with its precedence. Null if the language has none of this kind.
const Operator *hltl_operator(SyntaxKind kind);

bool hltl_at_declaration(const Parser *parser);
bool hltl_parse_declaration(Parser *parser);

// hltl_design.c. Their words are keywords only where they cannot be the name of a signal.
// `reset`, `assume` and `initial assume`.
bool hltl_at_environment(const Parser *parser);
bool hltl_parse_environment(Parser *parser);
// `secret`, `public` and `observe`, without the semicolon.
bool hltl_at_flow_line(const Parser *parser);
bool hltl_parse_flow_line(Parser *parser, FlowLines *flow);

// quote.c. Appends the name of a signal, in quotes if a specification needs them.
void print_signal_name(Text *to, const char *name);
// After the property's formula or its secrets, `lemma (` is no call of a let.
bool hltl_at_lemma(const Parser *parser, const PropertyItem *item);
bool hltl_parse_lemma(Parser *parser, PropertyItem *item);
// A let may have the name of any of those words.
static inline bool hltl_at_call(const Parser *parser) { return token_is(parser_peek(parser), "("); }

#endif
