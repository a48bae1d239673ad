// The operators and atoms of .hltl.
#include "spec/syntax/hltl.h"

#include <ctype.h>

enum {
    LEVEL_CHOICE = 1,
    LEVEL_IFF,
    LEVEL_IMPLIES,
    LEVEL_OR,
    LEVEL_XOR,
    LEVEL_AND,
    LEVEL_UNTIL,
    LEVEL_PREFIX,
    LEVEL_COMPARISON,
    LEVEL_SHIFT,
    LEVEL_SUM,
    LEVEL_PRODUCT,
    LEVEL_SIGN,
};

static const Operator OPERATORS[] = {
    {"?", SYNTAX_CHOICE, FIX_CHOICE, LEVEL_CHOICE},
    {"<->", SYNTAX_IFF, FIX_LEFT, LEVEL_IFF},
    {"->", SYNTAX_IMPLIES, FIX_RIGHT, LEVEL_IMPLIES},
    {"|->", SYNTAX_IMPLIES, FIX_RIGHT, LEVEL_IMPLIES},
    {"|=>", SYNTAX_IMPLIES, FIX_RIGHT_NEXT, LEVEL_IMPLIES},
    {"|", SYNTAX_OR, FIX_LEFT, LEVEL_OR},
    {"||", SYNTAX_OR, FIX_LEFT, LEVEL_OR},
    {"xor", SYNTAX_XOR, FIX_LEFT, LEVEL_XOR},
    {"^", SYNTAX_XOR, FIX_LEFT, LEVEL_XOR},
    {"&", SYNTAX_AND, FIX_LEFT, LEVEL_AND},
    {"&&", SYNTAX_AND, FIX_LEFT, LEVEL_AND},
    {"U", SYNTAX_UNTIL, FIX_RIGHT, LEVEL_UNTIL},
    {"W", SYNTAX_WEAK_UNTIL, FIX_RIGHT, LEVEL_UNTIL},
    {"R", SYNTAX_RELEASE, FIX_RIGHT, LEVEL_UNTIL},
    {"S", SYNTAX_SINCE, FIX_RIGHT, LEVEL_UNTIL},
    {"!", SYNTAX_NOT, FIX_PREFIX, LEVEL_PREFIX},
    {"~", SYNTAX_COMPLEMENT, FIX_PREFIX, LEVEL_PREFIX},
    {"X", SYNTAX_NEXT, FIX_PREFIX, LEVEL_PREFIX},
    {"F", SYNTAX_FINALLY, FIX_PREFIX, LEVEL_PREFIX},
    {"G", SYNTAX_GLOBALLY, FIX_PREFIX, LEVEL_PREFIX},
    {"Y", SYNTAX_YESTERDAY, FIX_PREFIX, LEVEL_PREFIX},
    {"O", SYNTAX_ONCE, FIX_PREFIX, LEVEL_PREFIX},
    {"H", SYNTAX_HISTORICALLY, FIX_PREFIX, LEVEL_PREFIX},
    {"=", SYNTAX_EQUAL, FIX_UNCHAINED, LEVEL_COMPARISON},
    {"==", SYNTAX_EQUAL, FIX_UNCHAINED, LEVEL_COMPARISON},
    {"!=", SYNTAX_NOT_EQUAL, FIX_UNCHAINED, LEVEL_COMPARISON},
    {"<", SYNTAX_LESS, FIX_UNCHAINED, LEVEL_COMPARISON},
    {"<=", SYNTAX_LESS_EQUAL, FIX_UNCHAINED, LEVEL_COMPARISON},
    {">", SYNTAX_GREATER, FIX_UNCHAINED, LEVEL_COMPARISON},
    {">=", SYNTAX_GREATER_EQUAL, FIX_UNCHAINED, LEVEL_COMPARISON},
    {"<<", SYNTAX_SHIFT_LEFT, FIX_LEFT, LEVEL_SHIFT},
    {">>", SYNTAX_SHIFT_RIGHT, FIX_LEFT, LEVEL_SHIFT},
    {">>>", SYNTAX_SHIFT_SIGNED, FIX_LEFT, LEVEL_SHIFT},
    {"+", SYNTAX_ADD, FIX_LEFT, LEVEL_SUM},
    {"-", SYNTAX_SUBTRACT, FIX_LEFT, LEVEL_SUM},
    {"*", SYNTAX_MULTIPLY, FIX_LEFT, LEVEL_PRODUCT},
    {"/", SYNTAX_DIVIDE, FIX_LEFT, LEVEL_PRODUCT},
    {"mod", SYNTAX_REMAINDER, FIX_LEFT, LEVEL_PRODUCT},
    {"-", SYNTAX_NEGATE, FIX_PREFIX, LEVEL_SIGN},
    {"abs", SYNTAX_ABSOLUTE, FIX_FUNCTION, LEVEL_SIGN},
};

const Operator *hltl_operator(SyntaxKind kind) {
    for (size_t i = 0; i < COUNT(OPERATORS); i++)
        if (OPERATORS[i].kind == kind)
            return &OPERATORS[i];
    return NULL;
}

static bool is_name(Token token) {
    return token.kind == TOKEN_WORD || token.kind == TOKEN_STRING || token.kind == TOKEN_NUMBER;
}

bool hltl_at_quantifier(const Parser *parser) {
    return parser_at_word(parser, "forall") || parser_at_word(parser, "exists");
}

static bool touches_last_token(const Parser *parser) { return parser->token.place.offset == parser->consumed_end; }

static bool parse_index(Parser *parser, Text *name) {
    parser_advance(parser);
    text_print(name, "[%s", parser_advance(parser).text);
    if (parser_accept(parser, ":")) {
        if (parser->token.kind != TOKEN_NUMBER)
            return parser_expected(parser, "the number of the slice's last bit");
        text_print(name, ":%s", parser_advance(parser).text);
    }
    PUSH(*name, ']');
    return parser_expect(parser, "]");
}

bool hltl_parse_indexed_name(Parser *parser, Name *name) {
    if (!is_name(parser->token))
        return parser_expected(parser, "the name of a signal");
    Token first = parser_advance(parser);
    Text text = {0};
    text_append(&text, first.text, strlen(first.text));
    bool ok = true;
    while (ok && token_is(parser->token, "[") && parser_peek(parser).kind == TOKEN_NUMBER) {
        ok = parse_index(parser, &text);
        if (ok && parser->is_hltl && token_is(parser->token, ".") && touches_last_token(parser) &&
            parser_peek(parser).kind == TOKEN_WORD) {
            parser_advance(parser);
            text_print(&text, ".%s", parser_advance(parser).text);
        }
    }
    *name = (Name){spec_text(parser->spec, text.items, text.size), parser_span(parser, first.place)};
    RELEASE(text);
    return ok;
}

static bool parse_trace(Parser *parser, Name *trace) {
    if (!parser_accept(parser, "["))
        return parser_expected(parser, "a trace in brackets, such as [A]");
    if (parser->token.kind != TOKEN_WORD)
        return parser_expected(parser, "the name of a trace");
    *trace = token_name(parser_advance(parser));
    return parser_expect(parser, "]");
}

bool hltl_parse_signal(Parser *parser, Syntax *signal) {
    *signal = (Syntax){.kind = SYNTAX_SIGNAL, .quoted = parser->token.kind == TOKEN_STRING};
    return hltl_parse_indexed_name(parser, &signal->name) &&
           (!token_is(parser->token, "[") || parse_trace(parser, &signal->trace));
}

static bool parse_members(Parser *parser, Syntax *set) {
    if (!parser_expect(parser, "{"))
        return false;
    set->first_member = parser->spec->members.size;
    while (!parser_accept(parser, "}")) {
        Name member = {0};
        if (!hltl_parse_indexed_name(parser, &member))
            return false;
        PUSH(parser->spec->members, member);
        set->count++;
        if (!token_is(parser->token, "}") && !parser_accept(parser, ","))
            return parser_expected(parser, "',' or '}'");
    }
    return true;
}

// The kind of the set that starts at the current token, else SYNTAX_SIGNAL.
static SyntaxKind set_kind(const Parser *parser) {
    static const struct {
        const char *word;
        SyntaxKind kind;
    } sets[] = {{"inputs", SYNTAX_INPUTS}, {"latches", SYNTAX_LATCHES}, {"outputs", SYNTAX_OUTPUTS}};
    for (size_t i = 0; i < COUNT(sets); i++)
        if (token_is(parser->token, sets[i].word))
            return sets[i].kind;
    if (token_is(parser->token, "$choices") && token_is(parser_peek(parser), "except"))
        return SYNTAX_CHOICES;
    if (token_is(parser->token, "$registers") && token_is(parser_peek(parser), "except"))
        return SYNTAX_REGISTERS;
    return token_is(parser->token, "{") ? SYNTAX_SET : SYNTAX_SIGNAL;
}

static bool parse_set(Parser *parser, Syntax *set) {
    *set = (Syntax){.kind = set_kind(parser), .name = token_name(parser->token)};
    if (set->kind != SYNTAX_SET)
        parser_advance(parser);
    if ((set->kind == SYNTAX_SET || parser_accept(parser, "except")) && !parse_members(parser, set))
        return false;
    set->name.place = parser_span(parser, set->name.place);
    return parse_trace(parser, &set->trace);
}

static Syntax unbracketed_atom(Token token) {
    Syntax node = {.kind = SYNTAX_NAME, .name = token_name(token)};
    if (token_is(token, "true") || token_is(token, "false"))
        node.kind = token_is(token, "true") ? SYNTAX_TRUE : SYNTAX_FALSE;
    if (token.kind == TOKEN_NUMBER) {
        node.kind = SYNTAX_NUMBER;
        node.base = token.text[1] == 'x' ? 16 : 10;
        node.base = token.text[1] == 'b' ? 2 : node.base;
        node.name.text += node.base == 10 ? 0 : 2;
    }
    return node;
}

// As in pkg::IDLE.
static bool parse_scoped_name(Parser *parser, Syntax *node) {
    Token package = parser_advance(parser);
    parser_advance(parser);
    if (parser->token.kind != TOKEN_WORD)
        return parser_expected(parser, "the name of a constant");
    Text text = {0};
    text_print(&text, "%s::%s", package.text, parser_advance(parser).text);
    *node = (Syntax){.kind = SYNTAX_NAME,
                     .name = {spec_text(parser->spec, text.items, text.size), parser_span(parser, package.place)}};
    RELEASE(text);
    return true;
}

static bool parse_atom(Parser *parser) {
    Token token = parser->token;
    Syntax node = {0};
    bool ok = true;
    if (hltl_at_quantifier(parser))
        return report_error(parser->diagnostics, token.place,
                            "a quantifier must stand at the front of a property's formula, outside all parentheses");
    if (set_kind(parser) != SYNTAX_SIGNAL)
        ok = parse_set(parser, &node);
    else if (token.kind == TOKEN_LITERAL)
        node = (Syntax){.kind = SYNTAX_LITERAL, .name = token_name(parser_advance(parser))};
    else if (token.kind == TOKEN_WORD && token_is(parser_peek(parser), "::"))
        ok = parse_scoped_name(parser, &node);
    else if (token.kind == TOKEN_STRING || (is_name(token) && token_is(parser_peek(parser), "[")))
        ok = hltl_parse_signal(parser, &node);
    else if (is_name(token) || token_is(token, "true") || token_is(token, "false"))
        node = unbracketed_atom(parser_advance(parser));
    else
        return parser_expected(parser, "a formula or a value");
    PUSH(parser->spec->nodes, node);
    return ok;
}

// A set has its trace after its brace. A concatenation has none, or has them within.
static bool at_concatenation(const Parser *parser) {
    if (!token_is(parser->token, "{"))
        return false;
    Parser ahead = *parser;
    do
        parser_skip(&ahead);
    while (ahead.token.kind != TOKEN_END && ahead.token.kind != TOKEN_BROKEN && !token_is(ahead.token, "}") &&
           !token_is(ahead.token, "{"));
    return !token_is(ahead.token, "}") || !token_is(parser_peek(&ahead), "[");
}

// `(a & b)[A]` gives its trace to all within that has none.
static bool parse_suffix(Parser *parser, uint32_t first) {
    Name trace = {0};
    if (!token_is(parser->token, "[") || parser_peek(parser).kind != TOKEN_WORD)
        return true;
    if (!parse_trace(parser, &trace))
        return false;
    for (Syntax *node = parser->spec->nodes.items + first; node <= &LAST(parser->spec->nodes); node++) {
        if (!node->trace.text &&
            (node->kind == SYNTAX_NAME || node->kind == SYNTAX_SIGNAL || node->kind == SYNTAX_CALL))
            node->trace = trace;
    }
    return true;
}

// [n] or [m:n]. False, without an error, if something else stands there.
static bool take_bounds(Parser *ahead, Syntax *node) {
    if (!token_is(parser_skip(ahead), "[") || ahead->token.kind != TOKEN_NUMBER)
        return false;
    node->low = node->high = hltl_steps_of(parser_skip(ahead));
    if (token_is(ahead->token, ":") && parser_peek(ahead).kind == TOKEN_NUMBER) {
        parser_skip(ahead);
        node->high = hltl_steps_of(parser_skip(ahead));
    }
    return token_is(parser_skip(ahead), "]");
}

// X[3] is also bit 3 of a signal X, unless an operand follows.
static uint32_t parse_bounded(Parser *parser, Syntax *node) {
    bool is_delay = token_is(parser->token, "##");
    if (!is_delay && !token_is(parser->token, "X") && !token_is(parser->token, "F") && !token_is(parser->token, "G"))
        return 0;
    Parser ahead = *parser;
    Token word = parser_skip(&ahead);
    bool is_bounded = true;
    if (is_delay && ahead.token.kind == TOKEN_NUMBER)
        node->low = node->high = hltl_steps_of(parser_skip(&ahead));
    else
        is_bounded = take_bounds(&ahead, node) && (is_delay || hltl_starts_operand(&ahead));
    if (!is_bounded)
        return 0;
    while (parser->token.place.offset < ahead.consumed_end && parser->token.kind != TOKEN_END)
        parser_advance(parser);
    node->name = (Name){word.text, parser_span(parser, word.place)};
    node->kind = token_is(word, "G")       ? SYNTAX_GLOBALLY_WITHIN
                 : node->low == node->high ? SYNTAX_NEXT
                                           : SYNTAX_FINALLY_WITHIN;
    node->count = 1;
    if (node->low > node->high || node->high > STEP_LIMIT || (token_is(word, "X") && node->low != node->high))
        report_error(parser->diagnostics, node->name.place,
                     "the bounds are written X[n], F[m:n] or G[m:n], with m <= n <= %d", STEP_LIMIT);
    return is_delay ? LEVEL_IFF : LEVEL_PREFIX;
}

static const Extensions EXTENSIONS = {parse_bounded, at_concatenation, parse_suffix};
static const Grammar GRAMMAR = {OPERATORS, COUNT(OPERATORS), parse_atom, NULL, &EXTENSIONS};

uint32_t hltl_steps_of(Token number) {
    return (uint32_t)MIN(strtoull(number.text, NULL, 10 + 6 * (number.text[1] == 'x')), STEP_LIMIT + 1U);
}

bool hltl_starts_operand(const Parser *parser) {
    Token token = parser->token;
    if (grammar_has_infix(&GRAMMAR, token))
        return token.kind == TOKEN_WORD && token_is(parser_peek(parser), "[");
    return token.kind == TOKEN_SYMBOL ? strchr("({!~", token.text[0]) || isalpha((uint8_t)token.text[0])
                                      : token.kind != TOKEN_END;
}

bool hltl_parse_expression(Parser *parser, Expression *expression) {
    return parse_expression(parser, &GRAMMAR, expression);
}

bool hltl_reserves(const char *word) {
    static const char *const keywords[] = {"true", "false", "forall", "exists", "inputs", "latches", "outputs"};
    for (size_t i = 0; i < COUNT(keywords); i++)
        if (!strcmp(word, keywords[i]))
            return true;
    return grammar_reserves(&GRAMMAR, word);
}
