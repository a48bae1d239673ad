#include "spec/syntax/dialects/autohyper.h"

#include "spec/syntax/dialects/common.h"
#include "spec/syntax/hltl.h"

#include <ctype.h>

// Outside braces, operators need no space around them. '#' starts no comment.
static const char *const BODY_SYMBOLS[] = {"U", "W", "M", "R", "X", "F", "G", "xor", "#", NULL};
static const char *const BRACE_SYMBOLS[] = {"#", NULL};

static const Operator BODY_OPERATORS[] = {
    {"<->", SYNTAX_IFF, FIX_UNCHAINED, 1}, {"xor", SYNTAX_XOR, FIX_UNCHAINED, 1},
    {"->", SYNTAX_IMPLIES, FIX_LEFT, 2},   {"|", SYNTAX_OR, FIX_LEFT, 3},
    {"&", SYNTAX_AND, FIX_LEFT, 4},        {"U", SYNTAX_UNTIL, FIX_LEFT, 5},
    {"W", SYNTAX_WEAK_UNTIL, FIX_LEFT, 5}, {"M", SYNTAX_STRONG_RELEASE, FIX_LEFT, 5},
    {"R", SYNTAX_RELEASE, FIX_LEFT, 5},    {"!", SYNTAX_NOT, FIX_PREFIX, 6},
    {"X", SYNTAX_NEXT, FIX_PREFIX, 6},     {"F", SYNTAX_FINALLY, FIX_PREFIX, 6},
    {"G", SYNTAX_GLOBALLY, FIX_PREFIX, 6},
};

// In {e}_A: the expressions of AutoHyper's SMV, on one trace.
static const Operator SMV_OPERATORS[] = {
    {"->", SYNTAX_IMPLIES, FIX_RIGHT, 1},
    {"<->", SYNTAX_IFF, FIX_LEFT, 2},
    {"?", SYNTAX_CHOICE, FIX_CHOICE, 3},
    {"|", SYNTAX_OR, FIX_LEFT, 4},
    {"&", SYNTAX_AND, FIX_LEFT, 5},
    {"=", SYNTAX_EQUAL, FIX_LEFT, 6},
    {"!=", SYNTAX_NOT_EQUAL, FIX_LEFT, 6},
    {"<", SYNTAX_LESS, FIX_LEFT, 6},
    {"<=", SYNTAX_LESS_EQUAL, FIX_LEFT, 6},
    {">", SYNTAX_GREATER, FIX_LEFT, 6},
    {">=", SYNTAX_GREATER_EQUAL, FIX_LEFT, 6},
    {"+", SYNTAX_ADD, FIX_LEFT, 7},
    {"-", SYNTAX_SUBTRACT, FIX_LEFT, 7},
    {"*", SYNTAX_MULTIPLY, FIX_LEFT, 8},
    {"/", SYNTAX_DIVIDE, FIX_LEFT, 8},
    {"mod", SYNTAX_REMAINDER, FIX_LEFT, 8},
    {"-", SYNTAX_NEGATE, FIX_PREFIX, 9},
    {"!", SYNTAX_NOT, FIX_PREFIX, 10},
};

// In {e} of version 2.0, which relates traces. '+' binds tighter than '-'.
static const Operator RELATION_OPERATORS[] = {
    {"|", SYNTAX_OR, FIX_LEFT, 1},
    {"&", SYNTAX_AND, FIX_LEFT, 2},
    {"!", SYNTAX_NOT, FIX_PREFIX, 3},
    {"=", SYNTAX_EQUAL, FIX_LEFT, 4},
    {"!=", SYNTAX_NOT_EQUAL, FIX_LEFT, 4},
    {"<", SYNTAX_LESS, FIX_LEFT, 4},
    {"<=", SYNTAX_LESS_EQUAL, FIX_LEFT, 4},
    {">", SYNTAX_GREATER, FIX_LEFT, 4},
    {">=", SYNTAX_GREATER_EQUAL, FIX_LEFT, 4},
    {"-", SYNTAX_SUBTRACT, FIX_LEFT, 5},
    {"+", SYNTAX_ADD, FIX_LEFT, 6},
    {"*", SYNTAX_MULTIPLY, FIX_LEFT, 7},
    {"-", SYNTAX_NEGATE, FIX_PREFIX, 8},
};

static bool is_trace_suffix(Token token) { return token.kind == TOKEN_WORD && token.text[0] == '_' && token.text[1]; }

bool autohyper_recognise(const Source *source) {
    Spec scratch = {0};
    Parser parser = parser_begin(&scratch, source, 0, source->size, NULL);
    bool recognised = false;
    while (!recognised && parser.token.kind != TOKEN_END) {
        Token token = parser_advance(&parser);
        recognised = (token.kind == TOKEN_STRING || token_is(token, "}")) && is_trace_suffix(parser.token);
    }
    spec_free(&scratch);
    return recognised;
}

static bool parse_trace(Parser *parser, Name *trace) {
    if (!is_trace_suffix(parser->token))
        return parser_expected(parser, "a trace after an underscore, such as _A");
    Token token = parser_advance(parser);
    *trace = (Name){spec_text(parser->spec, token.text + 1, strlen(token.text + 1)),
                    {parser->source, token.place.offset + 1, token.place.length - 1}};
    return true;
}

static bool parse_quoted_signal(Parser *parser) {
    Syntax node = {.kind = SYNTAX_SIGNAL, .name = token_name(parser_advance(parser))};
    bool ok = parse_trace(parser, &node.trace);
    PUSH(parser->spec->nodes, node);
    return ok;
}

// Of letters, digits and `marks`. A hyphen among those is part of the name unless it starts an arrow, so `x-1` is one.
static uint32_t name_length(const char *text, const char *marks) {
    uint32_t length = 0;
    while (text[length] && (isalnum((uint8_t)text[length]) || strchr(marks, text[length])) &&
           strncmp(text + length, "->", 2) != 0)
        length++;
    return length;
}

// Of the name of a proposition at the current token, or 0.
static uint32_t proposition_length(const Parser *parser) {
    const char *text = parser->bytes + parser->token.place.offset;
    return parser->token.kind == TOKEN_WORD && isalpha((uint8_t)*text) ? name_length(text, "_@-") : 0;
}

// Names of .hltl, and of the files that are named after them, have neither '-' nor '@'.
static Name take_proposition(Parser *parser) {
    Name name = dialect_take_name(parser, proposition_length(parser));
    Text text = {0};
    for (const char *at = name.text; *at; at++)
        text_print(&text, *at == '-' ? "$" : *at == '@' ? "$_" : "%c", *at);
    name.text = spec_text(parser->spec, text.items, text.size);
    RELEASE(text);
    return name;
}

static bool parse_proposition_quantifier(Parser *parser, PropertyItem *item) {
    Parser ahead = *parser;
    Token kind = parser_skip(&ahead);
    if ((!token_is(kind, "A") && !token_is(kind, "E")) || !proposition_length(&ahead))
        return true;
    Name name = take_proposition(&ahead);
    if (!parser_accept(&ahead, "."))
        return true;
    *parser = ahead;
    for (const char *const *symbol = BODY_SYMBOLS; *symbol; symbol++)
        if (!strncmp(name.text, *symbol, strlen(*symbol)))
            return report_error(parser->diagnostics, name.place,
                                "the name of a proposition cannot start with the operator '%s'", *symbol);
    return hltl_check_defined_name(parser, name, "the name of a proposition") &&
           property_item_quantify(item, (QuantifierItem){name, token_is(kind, "E"), true}, parser->diagnostics);
}

// Consumes the name of a quantified proposition, or else returns false without an error.
static bool accept_proposition(Parser *parser, Name *name) {
    if (!proposition_length(parser))
        return false;
    Parser ahead = *parser;
    *name = take_proposition(&ahead);
    EACH (quantifier, LAST(parser->spec->properties).quantifiers) {
        if (quantifier->is_proposition && quantifier->trace.text == name->text) {
            *parser = ahead;
            return true;
        }
    }
    return false;
}

static bool accept_proposition_or_constant(Parser *parser) {
    Syntax node = {.kind = SYNTAX_NAME};
    if (!accept_proposition(parser, &node.name))
        return dialect_accept_constant(parser);
    PUSH(parser->spec->nodes, node);
    return true;
}

static bool parse_relation_atom(Parser *parser) {
    if (parser->token.kind == TOKEN_STRING)
        return parse_quoted_signal(parser);
    return accept_proposition_or_constant(parser) || parser_expected(parser, "a number or a variable, such as \"x\"_A");
}

// `h @ 0` is a bit of a program's variable, and is called "h@0".
static bool parse_smv_atom(Parser *parser) {
    Token first = parser->token;
    if (token_is(first, "case") || token_is(first, "{"))
        return report_error(parser->diagnostics, first.place, "%s not supported in AutoHyper's formulas",
                            token_is(first, "case") ? "'case' is" : "sets of values are");
    const char *start = parser->bytes + first.place.offset;
    uint32_t length = first.kind == TOKEN_WORD ? name_length(start, "_$#.[]-") : 0;
    if (length <= first.place.length && dialect_accept_constant(parser))
        return true;
    if (length < first.place.length || !length)
        return parser_expected(parser, "a number or a variable");
    Text name = {0};
    text_append(&name, dialect_take_name(parser, length).text, length);
    if (token_is(parser->token, "@") && parser_peek(parser).kind == TOKEN_NUMBER) {
        parser_advance(parser);
        text_print(&name, "@%s", parser_advance(parser).text);
    }
    Name whole = {spec_text(parser->spec, name.items, name.size), parser_span(parser, first.place)};
    PUSH(parser->spec->nodes, (Syntax){.kind = SYNTAX_SIGNAL, .name = whole});
    RELEASE(name);
    return true;
}

static const Grammar SMV_GRAMMAR = {SMV_OPERATORS, COUNT(SMV_OPERATORS), parse_smv_atom, dialect_warn_of_grouping,
                                    NULL};
static const Grammar RELATION_GRAMMAR = {RELATION_OPERATORS, COUNT(RELATION_OPERATORS), parse_relation_atom,
                                         dialect_warn_of_grouping, NULL};

static bool parse_braces(Parser *parser, const Grammar *grammar, Expression *inner) {
    parser->symbols = BRACE_SYMBOLS;
    bool ok = parser_expect(parser, "{") && parse_expression(parser, grammar, inner);
    parser->symbols = BODY_SYMBOLS;
    return ok && (parser_accept(parser, "}") || parser_expected(parser, "an operator of AutoHyper or '}'"));
}

// Only version 2.0 quotes names in braces, and only the other syntax has a trace after them.
static bool at_relation(Parser ahead) {
    bool named = false;
    ahead.symbols = BRACE_SYMBOLS;
    while (ahead.token.kind != TOKEN_END && ahead.token.kind != TOKEN_STRING && !parser_accept(&ahead, "}")) {
        if (accept_proposition(&ahead, &(Name){0}))
            continue;
        Token token = parser_advance(&ahead);
        named = named || (token.kind == TOKEN_WORD && !token_is(token, "true") && !token_is(token, "false"));
    }
    return !named && !is_trace_suffix(ahead.token);
}

static bool parse_on_one_trace(Parser *parser) {
    Expression inner = {0};
    Name trace = {0};
    if (!parse_braces(parser, &SMV_GRAMMAR, &inner) || !parse_trace(parser, &trace))
        return false;
    for (uint32_t at = inner.first; at < inner.end; at++)
        if (parser->spec->nodes.items[at].kind == SYNTAX_SIGNAL)
            parser->spec->nodes.items[at].trace = trace;
    return true;
}

// The '=' of {e}_A = {e}_B belongs to the atom, so it binds tighter than every operator.
static bool parse_smv_comparison(Parser *parser) {
    if (!parse_on_one_trace(parser))
        return false;
    if (!token_is(parser->token, "="))
        return true;
    Syntax equal = {.kind = SYNTAX_EQUAL, .name = token_name(parser_advance(parser))};
    bool ok = parse_on_one_trace(parser);
    PUSH(parser->spec->nodes, equal);
    return ok;
}

static bool parse_body_atom(Parser *parser) {
    Token token = parser->token;
    if (token.kind == TOKEN_STRING)
        return parse_quoted_signal(parser);
    if (token_is(token, "{"))
        return at_relation(*parser) ? parse_braces(parser, &RELATION_GRAMMAR, &(Expression){0})
                                    : parse_smv_comparison(parser);
    return accept_proposition_or_constant(parser) || dialect_no_atom(parser, "a formula, such as \"x\"_A or {x}_A");
}

static const Grammar BODY_GRAMMAR = {BODY_OPERATORS, COUNT(BODY_OPERATORS), parse_body_atom, dialect_warn_of_grouping,
                                     NULL};

bool autohyper_parse(Spec *spec, const Source *source, Diagnostics *diagnostics) {
    static const Dialect dialect = {"AutoHyper", &BODY_GRAMMAR, BODY_SYMBOLS, parse_proposition_quantifier};
    return dialect_parse(&dialect, spec, source, source->bytes, diagnostics);
}
