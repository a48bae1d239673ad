// The items and lines of .hltl that speak a hardware engineer's language: resets, assumptions, secrets and observers.
#include "spec/syntax/hltl.h"

static bool at_keyword(const Parser *parser, const char *word) {
    Parser ahead = *parser;
    return token_is(parser_skip(&ahead), word) && hltl_starts_operand(&ahead);
}

bool hltl_at_environment(const Parser *parser) {
    return at_keyword(parser, "reset") || at_keyword(parser, "assume") ||
           (token_is(parser->token, "initial") && token_is(parser_peek(parser), "assume"));
}

static bool parse_level(Parser *parser, bool *value) {
    static const char *const LEVELS[] = {"0", "1'b0", "false", "1", "1'b1", "true"};
    for (size_t i = 0; i < COUNT(LEVELS); i++) {
        if (!strcmp(parser->token.text, LEVELS[i])) {
            *value = i >= COUNT(LEVELS) / 2;
            parser_advance(parser);
            return true;
        }
    }
    return parser_expected(parser, "the value with which the reset is active, 0 or 1");
}

static bool parse_reset(Parser *parser) {
    ResetItem reset = {.steps = 1};
    if (!hltl_parse_indexed_name(parser, &reset.signal) ||
        !(parser_accept(parser, "==") || parser_expect(parser, "=")) || !parse_level(parser, &reset.value))
        return false;
    if (parser_accept(parser, "for")) {
        reset.steps = parser->token.kind == TOKEN_NUMBER ? hltl_steps_of(parser->token) : 0;
        if (!reset.steps || reset.steps > STEP_LIMIT)
            return report_error(parser->diagnostics, parser->token.place, "a reset lasts from 1 to %d steps",
                                STEP_LIMIT);
        parser_advance(parser);
    }
    PUSH(parser->spec->resets, reset);
    return parser_accept(parser, ";") || parser_expected(parser, "'for' or ';'");
}

bool hltl_parse_environment(Parser *parser) {
    Token keyword = parser_advance(parser);
    if (token_is(keyword, "reset"))
        return parse_reset(parser);
    AssumeItem item = {.is_initial = token_is(keyword, "initial") && parser_accept(parser, "assume")};
    if (token_is(parser->token, "property") && token_is(parser_peek(parser), "("))
        return report_error(parser->diagnostics, parser->token.place,
                            "an assumption holds at every step and needs no clock; write `assume a |=> b;`");
    if (!hltl_parse_expression(parser, &item.condition))
        return false;
    item.extent = parser_span(parser, keyword.place);
    PUSH(parser->spec->assumptions, item);
    return parser_accept(parser, ";") || parser_expected(parser, "an operator or ';'");
}

bool hltl_at_flow_line(const Parser *parser) {
    return !hltl_at_call(parser) &&
           (at_keyword(parser, "secret") || at_keyword(parser, "public") || at_keyword(parser, "observe"));
}

// The braces are optional.
static bool parse_signals(Parser *parser, Names *names) {
    bool has_braces = parser_accept(parser, "{");
    do {
        Name name = {0};
        if (!hltl_parse_indexed_name(parser, &name))
            return false;
        if (token_is(parser->token, "["))
            return report_error(parser->diagnostics, parser->token.place,
                                "this list speaks of both runs, so its signals take no trace");
        PUSH(*names, name);
    } while (parser_accept(parser, ",") && !token_is(parser->token, "}"));
    return !has_braces || parser_accept(parser, "}") || parser_expected(parser, "',' or '}'");
}

bool hltl_parse_flow_line(Parser *parser, FlowLines *flow) {
    Token keyword = parser_advance(parser);
    if (!token_is(keyword, "observe"))
        return parse_signals(parser, token_is(keyword, "secret") ? &flow->secrets : &flow->publics);
    PUSH(flow->observed, (ObserveLine){0});
    ObserveLine *line = &LAST(flow->observed);
    bool ok = parse_signals(parser, &line->signals) &&
              (!parser_accept(parser, "when") || hltl_parse_expression(parser, &line->condition));
    line->extent = parser_span(parser, keyword.place);
    return ok;
}

bool hltl_at_lemma(const Parser *parser, const PropertyItem *item) {
    return at_keyword(parser, "lemma") && (!hltl_at_call(parser) || item->body.end || item->flow.secrets.size);
}

bool hltl_parse_lemma(Parser *parser, PropertyItem *item) {
    Token keyword = parser_advance(parser);
    LemmaLine line = {0};
    if (!hltl_parse_expression(parser, &line.claim))
        return false;
    line.extent = parser_span(parser, keyword.place);
    PUSH(item->lemmas, line);
    return true;
}
