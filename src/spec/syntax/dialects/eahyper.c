#include "spec/syntax/dialects/eahyper.h"

#include "spec/syntax/dialects/common.h"

static const char *const SYMBOLS[] = {"<=>", "=>", "#", NULL};

static const Operator OPERATORS[] = {
    {"U", SYNTAX_UNTIL, FIX_RIGHT, 1},    {"W", SYNTAX_WEAK_UNTIL, FIX_RIGHT, 1}, {"R", SYNTAX_RELEASE, FIX_RIGHT, 1},
    {"->", SYNTAX_IMPLIES, FIX_LEFT, 2},  {"=>", SYNTAX_IMPLIES, FIX_LEFT, 2},    {"<->", SYNTAX_IFF, FIX_LEFT, 2},
    {"<=>", SYNTAX_IFF, FIX_LEFT, 2},     {"&", SYNTAX_AND, FIX_LEFT, 3},         {"|", SYNTAX_OR, FIX_LEFT, 3},
    {"F", SYNTAX_FINALLY, FIX_PREFIX, 4}, {"G", SYNTAX_GLOBALLY, FIX_PREFIX, 4},  {"X", SYNTAX_NEXT, FIX_PREFIX, 4},
    {"!", SYNTAX_NOT, FIX_PREFIX, 4},     {"~", SYNTAX_NOT, FIX_PREFIX, 4},
};

static bool is_quantified(const Spec *spec, const char *trace) {
    EACH (quantifier, LAST(spec->properties).quantifiers)
        if (!strcmp(quantifier->trace.text, trace))
            return true;
    return false;
}

static bool parse_atom(Parser *parser) {
    Token word = parser->token;
    Spec *spec = parser->spec;
    if (parser_accept(parser, "True") || parser_accept(parser, "False")) {
        PUSH(spec->nodes, (Syntax){.kind = *word.text == 'T' ? SYNTAX_TRUE : SYNTAX_FALSE, .name = token_name(word)});
        return true;
    }
    const char *mark = word.kind == TOKEN_WORD ? strrchr(word.text, '_') : NULL;
    if (!mark || mark == word.text)
        return dialect_no_atom(parser, "a formula, such as a_p");
    uint32_t length = (uint32_t)(mark - word.text);
    Place trace = {parser->source, word.place.offset + length + 1, word.place.length - length - 1};
    if (!is_quantified(spec, mark + 1))
        return report_error(parser->diagnostics, trace, "trace '%s' is not quantified", mark + 1);
    parser_advance(parser);
    PUSH(spec->nodes, (Syntax){.kind = SYNTAX_SIGNAL,
                               .name = {spec_text(spec, word.text, length), word.place},
                               .trace = {spec_text(spec, mark + 1, trace.length), trace}});
    return true;
}

static const Grammar GRAMMAR = {OPERATORS, COUNT(OPERATORS), parse_atom, dialect_warn_of_grouping, NULL};

bool eahyper_parse(Spec *spec, const Source *source, Diagnostics *diagnostics) {
    static const Dialect dialect = {"EAHyper", &GRAMMAR, SYMBOLS, NULL};
    return dialect_parse(&dialect, spec, source, source->bytes, diagnostics);
}
