// What the formulas of AutoHyper, HyperQB and HyperLasso have in common: quantifiers, then one infix expression.
#ifndef HYPERLIVE_SPEC_SYNTAX_DIALECTS_COMMON_H
#define HYPERLIVE_SPEC_SYNTAX_DIALECTS_COMMON_H

#include "spec/syntax/expression.h"

typedef struct {
    const char *tool;
    const Grammar *grammar;
    const char *const *symbols; // for the lexer, in the body
    const char *other_kind;     // of the quantifiers `A x.` and `E x.`, which are refused; null if there are none
} Dialect;

// Fills the zeroed `spec` with one property. Reads `bytes`, which are the source's or have the same offsets.
bool dialect_parse(const Dialect *dialect, Spec *spec, const Source *source, const char *bytes,
                   Diagnostics *diagnostics);

// Whether a trace quantifier, in either case, stands at the parser's position.
bool dialect_at_quantifier(const Parser *parser);
// Consumes a number, or true or false in either case, and appends its node. Otherwise it returns false, without an
// error.
bool dialect_accept_constant(Parser *parser);
// For what stands where an atom should. Returns false.
bool dialect_no_atom(Parser *parser, const char *expected);

// For Grammar: warns where .hltl, and so most readers, would group the two operators the other way.
bool dialect_warn_of_grouping(Parser *parser, const Syntax *earlier, const Syntax *later, bool earlier_first);

#endif
