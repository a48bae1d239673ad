// What the formulas of most other tools share: quantifiers, then one infix expression.
#ifndef HYPERLIVE_SPEC_SYNTAX_DIALECTS_COMMON_H
#define HYPERLIVE_SPEC_SYNTAX_DIALECTS_COMMON_H

#include "spec/syntax/expression.h"

typedef struct {
    const char *tool;
    const Grammar *grammar;
    const char *const *symbols; // for the lexer, in the body
    // For `A x.` and `E x.`: does nothing unless one stands here. False after an error. Null if there are none.
    bool (*parse_other_quantifier)(Parser *parser, PropertyItem *item);
} Dialect;

// Fills the zeroed `spec` with one property. Reads `bytes`, which are the source's or have the same offsets.
bool dialect_parse(const Dialect *dialect, Spec *spec, const Source *source, const char *bytes,
                   Diagnostics *diagnostics);

// Whether a trace quantifier, in either case, stands at the parser's position.
bool dialect_at_quantifier(const Parser *parser);
// Consumes a number, or true or false in either case, and appends its node. Otherwise it returns false, without an
// error.
bool dialect_accept_constant(Parser *parser);
// A constant, a symbolic one, or a signal as in .hltl.
bool dialect_parse_smv_atom(Parser *parser);
// Consumes `length` bytes from the start of the current token, whatever tokens they are.
Name dialect_take_name(Parser *parser, uint32_t length);
// For what stands where an atom should. Returns false.
bool dialect_no_atom(Parser *parser, const char *expected);

// For Grammar: warns where .hltl, and so most readers, would group the two operators the other way.
bool dialect_warn_of_grouping(Parser *parser, const Syntax *earlier, const Syntax *later, bool earlier_first);

#endif
