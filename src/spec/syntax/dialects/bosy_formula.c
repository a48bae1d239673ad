#include "spec/syntax/dialects/bosy_formula.h"

#include "spec/syntax/expression.h"
#include "spec/syntax/hltl.h"

enum { LEVEL_IFF = 1, LEVEL_IMPLIES, LEVEL_OR, LEVEL_AND, LEVEL_UNTIL, LEVEL_PREFIX };

static const Operator OPERATORS[] = {
    {"<->", SYNTAX_IFF, FIX_LEFT, LEVEL_IFF},
    {"<=>", SYNTAX_IFF, FIX_LEFT, LEVEL_IFF},
    {"->", SYNTAX_IMPLIES, FIX_DISPUTED, LEVEL_IMPLIES},
    {"=>", SYNTAX_IMPLIES, FIX_DISPUTED, LEVEL_IMPLIES},
    {"||", SYNTAX_OR, FIX_LEFT, LEVEL_OR},
    {"|", SYNTAX_OR, FIX_LEFT, LEVEL_OR},
    {"+", SYNTAX_OR, FIX_LEFT, LEVEL_OR},
    {"\\/", SYNTAX_OR, FIX_LEFT, LEVEL_OR},
    {"&&", SYNTAX_AND, FIX_LEFT, LEVEL_AND},
    {"&", SYNTAX_AND, FIX_LEFT, LEVEL_AND},
    {"*", SYNTAX_AND, FIX_LEFT, LEVEL_AND},
    {"/\\", SYNTAX_AND, FIX_LEFT, LEVEL_AND},
    {"U", SYNTAX_UNTIL, FIX_DISPUTED, LEVEL_UNTIL},
    {"W", SYNTAX_WEAK_UNTIL, FIX_DISPUTED, LEVEL_UNTIL},
    {"R", SYNTAX_RELEASE, FIX_DISPUTED, LEVEL_UNTIL},
    {"V", SYNTAX_RELEASE, FIX_DISPUTED, LEVEL_UNTIL},
    {"!", SYNTAX_NOT, FIX_PREFIX, LEVEL_PREFIX},
    {"~", SYNTAX_NOT, FIX_PREFIX, LEVEL_PREFIX},
    {"X", SYNTAX_NEXT, FIX_PREFIX, LEVEL_PREFIX},
    {"()", SYNTAX_NEXT, FIX_PREFIX, LEVEL_PREFIX},
    {"F", SYNTAX_FINALLY, FIX_PREFIX, LEVEL_PREFIX},
    {"<>", SYNTAX_FINALLY, FIX_PREFIX, LEVEL_PREFIX},
    {"G", SYNTAX_GLOBALLY, FIX_PREFIX, LEVEL_PREFIX},
    {"[]", SYNTAX_GLOBALLY, FIX_PREFIX, LEVEL_PREFIX},
};

// Names start in lower case, so `GFa` is three tokens. '#' starts no comment.
static const char *const SYMBOLS[] = {"<=>", "=>", "\\/", "/\\", "()", "<>", "[]", "U",
                                      "W",   "R",  "V",   "X",   "F",  "G",  "#",  NULL};

static const struct {
    const char *spelling;
    SyntaxKind kind;
} CONSTANTS[] = {{"true", SYNTAX_TRUE}, {"1", SYNTAX_TRUE}, {"false", SYNTAX_FALSE}, {"0", SYNTAX_FALSE}};

// The kind of the constant with this spelling, else SYNTAX_SIGNAL.
static SyntaxKind atom_kind(const char *text) {
    for (size_t i = 0; i < COUNT(CONSTANTS); i++)
        if (!strcmp(text, CONSTANTS[i].spelling))
            return CONSTANTS[i].kind;
    return SYNTAX_SIGNAL;
}

bool bosy_reserves(const char *name) {
    for (const char *const *symbol = SYMBOLS; *symbol; symbol++)
        if (!strncmp(name, *symbol, strlen(*symbol)))
            return true;
    return atom_kind(name) != SYNTAX_SIGNAL;
}

static bool parse_atom(Parser *parser) {
    if (hltl_at_quantifier(parser))
        return report_error(parser->diagnostics, parser->token.place,
                            "a quantifier must stand at the front of a formula in \"hyper\", outside all parentheses");
    Syntax node = {.kind = atom_kind(parser->token.text)};
    if (node.kind != SYNTAX_SIGNAL)
        node.name = token_name(parser_advance(parser));
    else if (parser->token.kind != TOKEN_WORD)
        return parser_expected(parser, "a formula");
    else if (!hltl_parse_signal(parser, &node))
        return false;
    PUSH(parser->spec->nodes, node);
    return true;
}

static const Grammar GRAMMAR = {OPERATORS, COUNT(OPERATORS), parse_atom, NULL, NULL};

// BoSy stops reading at a ')' that closes nothing. That is harmless only if nothing else follows.
static bool parse_end(Parser *parser) {
    Token first = parser->token;
    while (token_is(parser->token, ")"))
        parser_advance(parser);
    if (!token_is(first, ")"))
        return first.kind == TOKEN_END || parser_expected(parser, "an operator");
    if (parser->token.kind != TOKEN_END)
        return report_error(parser->diagnostics, first.place, "this ')' closes nothing");
    report_warning(parser->diagnostics, first.place, "this ')' closes nothing and is ignored");
    return true;
}

bool bosy_parse_formula(Spec *spec, const char *bytes, Place place, PropertyItem *item, Diagnostics *diagnostics) {
    Parser parser = parser_begin_embedded(spec, bytes, place, SYMBOLS, diagnostics);
    Expression body = {0};
    return (!item || hltl_parse_quantifiers(&parser, item)) &&
           parse_expression(&parser, &GRAMMAR, item ? &item->body : &body) && parse_end(&parser);
}
