#include "spec/syntax/dialects/hyperqb1.h"

#include "spec/syntax/dialects/common.h"
#include "spec/syntax/hltl.h"

#include <ctype.h>

static const char *const SYMBOLS[] = {"/\\", "\\/", NULL};

// The tool's grammar gives '<->' no precedence, so that it takes the nearest operand before it and all that follows.
static const Operator OPERATORS[] = {
    {"/\\", SYNTAX_AND, FIX_RIGHT, 1},       {"\\/", SYNTAX_OR, FIX_RIGHT, 2},  {"->", SYNTAX_IMPLIES, FIX_RIGHT, 3},
    {"~", SYNTAX_NOT, FIX_PREFIX, 4},        {"!", SYNTAX_NOT, FIX_PREFIX, 4},  {"G", SYNTAX_GLOBALLY, FIX_PREFIX, 4},
    {"F", SYNTAX_FINALLY, FIX_PREFIX, 4},    {"X", SYNTAX_NEXT, FIX_PREFIX, 4}, {"U", SYNTAX_UNTIL, FIX_UNCHAINED, 5},
    {"R", SYNTAX_RELEASE, FIX_UNCHAINED, 6}, {"<->", SYNTAX_IFF, FIX_LAST, 7},
};

static const Operator COMPARISONS[] = {
    {"=", SYNTAX_EQUAL, FIX_UNCHAINED, 1},   {"!=", SYNTAX_NOT_EQUAL, FIX_UNCHAINED, 1},
    {"<", SYNTAX_LESS, FIX_UNCHAINED, 1},    {"<=", SYNTAX_LESS_EQUAL, FIX_UNCHAINED, 1},
    {">", SYNTAX_GREATER, FIX_UNCHAINED, 1}, {">=", SYNTAX_GREATER_EQUAL, FIX_UNCHAINED, 1},
};

// Up to the bracket that holds no number, and so the trace.
static uint32_t name_length(const char *text) {
    const char *at = text;
    for (;;) {
        size_t digits = *at == '[' ? strspn(at + 1, "0123456789") : 0;
        if (digits && at[digits + 1] == ']')
            at += digits + 2;
        else if (*at && (isalnum((uint8_t)*at) || strchr("_.-", *at)) && strncmp(at, "->", 2) != 0)
            at++;
        else
            return (uint32_t)(at - text);
    }
}

static bool parse_value(Parser *parser) {
    uint32_t length = parser->token.kind == TOKEN_WORD ? name_length(parser->bytes + parser->token.place.offset) : 0;
    if (length <= parser->token.place.length && !token_is(parser_peek(parser), "[") && dialect_accept_constant(parser))
        return true;
    if (!length || dialect_at_quantifier(parser))
        return dialect_no_atom(parser, "a formula");
    Syntax node = {.kind = SYNTAX_SIGNAL, .name = dialect_take_name(parser, length)};
    bool ok = (parser_accept(parser, "[") || parser_expected(parser, "a trace in brackets, such as [A]")) &&
              hltl_parse_name(parser, WORD_OF_TRACE, "the name of a trace", &node.trace) && parser_expect(parser, "]");
    PUSH(parser->spec->nodes, node);
    return ok;
}

static bool parse_atom(Parser *parser) {
    static const Grammar between_stars = {COMPARISONS, COUNT(COMPARISONS), parse_value, NULL, NULL};
    if (!parser_accept(parser, "*"))
        return parse_value(parser);
    return parse_expression(parser, &between_stars, &(Expression){0}) && parser_expect(parser, "*");
}

// The tool drops each line that holds a '#', with what stands before it.
static bool check_comments(const Source *source, Diagnostics *diagnostics) {
    for (const char *line = source->bytes; *line; line += strcspn(line, "\n")) {
        line += strspn(line, " \t\n");
        size_t before = strcspn(line, "#\n");
        if (before && line[before] == '#')
            return report_error(diagnostics, (Place){source, (uint32_t)(line + before - source->bytes), 1},
                                "HyperQB 1 would drop this whole line; give the comment a line of its own");
    }
    return true;
}

static const Grammar GRAMMAR = {OPERATORS, COUNT(OPERATORS), parse_atom, dialect_warn_of_grouping, NULL};

bool hyperqb1_parse(Spec *spec, const Source *source, Diagnostics *diagnostics) {
    static const Dialect dialect = {"HyperQB 1", &GRAMMAR, SYMBOLS, NULL};
    return check_comments(source, diagnostics) && dialect_parse(&dialect, spec, source, source->bytes, diagnostics);
}
