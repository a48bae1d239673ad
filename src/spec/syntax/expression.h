// Parses infix expressions by a dialect's table of operators. It keeps its own stack, so nesting has no limit.
#ifndef HYPERLIVE_SPEC_SYNTAX_EXPRESSION_H
#define HYPERLIVE_SPEC_SYNTAX_EXPRESSION_H

#include "spec/syntax/lexer.h"

typedef enum {
    FIX_PREFIX,   // words of one letter may also run together, as in GF
    FIX_FUNCTION, // with its operands in parentheses
    FIX_LEFT,
    FIX_DISPUTED, // to the left, with a warning that other tools group to the right
    FIX_RIGHT,
    FIX_RIGHT_NEXT, // the same, with an X before its right operand
    FIX_UNCHAINED,
    FIX_LAST,   // no operator may follow its right operand
    FIX_CHOICE, // c ? a : b, to the right
} Fixity;

typedef struct {
    const char *spelling;
    SyntaxKind kind;
    Fixity fixity;
    uint32_t level; // from 1; a higher one binds tighter
} Operator;

// What only .hltl has.
typedef struct {
    // If an operator with bounds stands here, consumes it and fills the node; its level is then returned, and else 0.
    uint32_t (*parse_bounded)(Parser *parser, Syntax *node);
    bool (*at_concatenation)(const Parser *parser);
    // After a closing parenthesis. What it encloses starts at the node `first`. False after an error.
    bool (*parse_suffix)(Parser *parser, uint32_t first);
} Extensions;

typedef struct {
    const Operator *operators;
    size_t operator_count;
    // Appends the nodes of an operand that starts with no operator or parenthesis, or reports an error.
    bool (*parse_atom)(Parser *parser);
    // May be null. Is told which of two operators takes the operand between them, until it says that it has warned.
    bool (*warn_of_grouping)(Parser *parser, const Syntax *earlier, const Syntax *later, bool earlier_first);
    const Extensions *extensions; // may be null
} Grammar;

// Appends the nodes of the longest expression at the parser's position. A word before '(' that is no operator is a
// call, and a word before '[' is never an operator.
bool parse_expression(Parser *parser, const Grammar *grammar, Expression *expression);

bool grammar_has_infix(const Grammar *grammar, Token token);
// Whether the word could be read as an operator, or as several.
bool grammar_reserves(const Grammar *grammar, const char *word);

#endif
