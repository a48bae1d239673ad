#include "spec/syntax/dialects/hyperqb.h"

#include "spec/syntax/dialects/common.h"
#include "spec/syntax/hltl.h"

#include <ctype.h>

static const char *const SYMBOLS[] = {"#b", "#", NULL};

static const Operator OPERATORS[] = {
    {"=", SYNTAX_EQUAL, FIX_RIGHT, 1},     {"->", SYNTAX_IMPLIES, FIX_RIGHT, 2}, {"|", SYNTAX_OR, FIX_RIGHT, 3},
    {"&", SYNTAX_AND, FIX_RIGHT, 4},       {"U", SYNTAX_UNTIL, FIX_RIGHT, 5},    {"R", SYNTAX_RELEASE, FIX_RIGHT, 6},
    {"~", SYNTAX_NOT, FIX_PREFIX, 7},      {"X", SYNTAX_NEXT, FIX_PREFIX, 7},    {"F", SYNTAX_FINALLY, FIX_PREFIX, 7},
    {"G", SYNTAX_GLOBALLY, FIX_PREFIX, 7},
};

bool hyperqb_recognise(const Source *source) {
    Spec scratch = {0};
    Parser parser = parser_begin(&scratch, source, 0, source->size, NULL);
    bool recognised = parser_accept(&parser, "Forall") || parser_accept(&parser, "Exists");
    if (recognised) {
        parser_reread(&parser, WORD_OF_TRACE);
        recognised = parser_advance(&parser).kind == TOKEN_WORD && token_is(parser.token, ".");
    }
    spec_free(&scratch);
    return recognised;
}

static bool refuse_trajectory(Parser *parser, PropertyItem *item) {
    (void)item;
    return (!token_is(parser->token, "A") && !token_is(parser->token, "E")) || parser_peek(parser).kind != TOKEN_WORD ||
           report_error(parser->diagnostics, parser->token.place,
                        "HyperQB 2.0's asynchronous quantifiers (A-HLTL) are not supported");
}

static bool parse_pattern(Parser *parser) {
    Token mark = parser_advance(parser);
    Token digits = parser->token;
    if (digits.kind != TOKEN_NUMBER || digits.text[strspn(digits.text, "01")])
        return parser_expected(parser, "binary digits after '#b'");
    parser_advance(parser);
    PUSH(parser->spec->nodes,
         (Syntax){.kind = SYNTAX_NUMBER, .base = 2, .name = {digits.text, parser_span(parser, mark.place)}});
    return true;
}

static const Operator *letter_operator(char letter) {
    const Operator *found = NULL;
    for (size_t i = 0; i < COUNT(OPERATORS); i++)
        if (OPERATORS[i].fixity == FIX_PREFIX && OPERATORS[i].spelling[0] == letter)
            found = &OPERATORS[i];
    return found;
}

// HyperQB tries prefix operators before names, so `GOAL[A]` is `G OAL[A]`.
static bool parse_signal(Parser *parser) {
    Token word = parser_advance(parser);
    uint32_t operators = 0;
    while (letter_operator(word.text[operators]) && isalpha((uint8_t)word.text[operators + 1]))
        operators++;
    const char *name = word.text + operators;
    Place place = {parser->source, word.place.offset + operators, word.place.length - operators};
    Syntax node = {.kind = SYNTAX_SIGNAL, .name = {spec_text(parser->spec, name, strlen(name)), place}};
    if (!parser_accept(parser, "["))
        return parser_expected(parser, "a trace in brackets, such as [A]");
    if (!hltl_parse_name(parser, WORD_OF_TRACE, "the name of a trace", &node.trace) || !parser_expect(parser, "]"))
        return false;
    if (token_is(parser->token, "["))
        return report_error(parser->diagnostics, parser->token.place,
                            "HyperQB's asynchronous atoms (A-HLTL) are not supported");
    if (operators)
        report_warning(parser->diagnostics, word.place, "HyperQB reads '%s' as '%.*s %s', and so does hyperlive",
                       word.text, (int)operators, word.text, name);
    PUSH(parser->spec->nodes, node);
    while (operators--) {
        const Operator *row = letter_operator(word.text[operators]);
        Place letter = {parser->source, word.place.offset + operators, 1};
        PUSH(parser->spec->nodes, (Syntax){.kind = row->kind, .name = {row->spelling, letter}});
    }
    return true;
}

static bool parse_atom(Parser *parser) {
    if (token_is(parser->token, "#b"))
        return parse_pattern(parser);
    if (!token_is(parser_peek(parser), "[") && dialect_accept_constant(parser))
        return true;
    if (parser->token.kind != TOKEN_WORD || dialect_at_quantifier(parser))
        return dialect_no_atom(parser, "a formula");
    return parse_signal(parser);
}

static const Grammar GRAMMAR = {OPERATORS, COUNT(OPERATORS), parse_atom, dialect_warn_of_grouping, NULL};

bool hyperqb_parse(Spec *spec, const Source *source, Diagnostics *diagnostics) {
    static const Dialect dialect = {"HyperQB 2.0", &GRAMMAR, SYMBOLS, refuse_trajectory};
    return dialect_parse(&dialect, spec, source, source->bytes, diagnostics);
}
