// The declarations of .hltl: inputs, outputs and semantics.
#include "spec/syntax/hltl.h"

// A bare formula may start with a set, as in `inputs except {h}[A]`, or with a signal that is called `semantics`.
bool hltl_at_declaration(const Parser *parser) {
    Token next = parser_peek(parser);
    if (token_is(parser->token, "semantics"))
        return next.kind == TOKEN_STRING || (next.kind == TOKEN_WORD && !hltl_reserves(next.text));
    return (parser_at_word(parser, "inputs") || parser_at_word(parser, "outputs")) && !token_is(next, "except");
}

// These words show that a ';' is missing.
static bool starts_item(Token token) {
    static const char *const keywords[] = {"inputs", "outputs", "semantics", "let", "property", "forall", "exists"};
    for (size_t i = 0; i < COUNT(keywords); i++)
        if (token_is(token, keywords[i]))
            return true;
    return false;
}

static bool parse_signals(Parser *parser, Names *names) {
    while (!parser_accept(parser, ";")) {
        if ((parser->token.kind != TOKEN_WORD && parser->token.kind != TOKEN_STRING) || starts_item(parser->token))
            return parser_expected(parser, "the name of a signal or ';'");
        Syntax signal = {0};
        if (!hltl_parse_signal(parser, &signal))
            return false;
        if (signal.trace.text)
            return report_error(parser->diagnostics, signal.trace.place, "a declaration names no trace");
        PUSH(*names, signal.name);
        parser_accept(parser, ",");
    }
    return true;
}

bool hltl_parse_declaration(Parser *parser) {
    Declarations *declared = &parser->spec->declared;
    Token keyword = parser_advance(parser);
    if (token_is(keyword, "semantics"))
        return spec_declare_semantics(parser->spec, token_name(parser_advance(parser)), parser->diagnostics) &&
               parser_expect(parser, ";");
    declared->place = keyword.place;
    return parse_signals(parser, token_is(keyword, "inputs") ? &declared->inputs : &declared->outputs);
}
