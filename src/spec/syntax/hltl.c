// The items of .hltl: lets, and properties with their quantifiers, prophecies and strategies.
#include "spec/syntax/hltl.h"

// Names of properties and traces become names of files.
enum { NAME_LENGTH_LIMIT = 200 };

static const char *const SYMBOLS[] = {"|->", "|=>", ">>>", "<<", ">>", "::", NULL};

static const Hint HINTS[] = {
    {"'", "; numbers are written 15, 0xf or 4'b1111"},
    {"%", "; write 'mod'"},
    {"===", "; values are 0 or 1 here, so write '='"},
    {"!==", "; values are 0 or 1 here, so write '!='"},
    {"=>", "; write '->'"},
    {"//", "; comments start with '#'"},
    {"/*", "; comments start with '#'"},
    {"][", "; the trace comes last, as in d[0][A]"},
    {"+:", "; a slice is written d[7:4]"},
    {"-:", "; a slice is written d[7:4]"},
    {"[*", "; write `G[0:2] a` for `a[*3]`"},
    {"@", "; a step is a cycle, so leave out the clock and start with G"},
    {"##", "; a delay is written ##2 or ##[1:3]; write `X F a` for `##[1:$] a`"},
    {"{", "; a concatenation lists each part, and has no replication"},
    {"assert", "; write `property NAME { G (a |=> b) }` for an assertion"},
    {"disable", "; declare `reset rst = 1;` before the properties instead"},
    {"always", "; write 'G'"},
    {"eventually", "; write 'F'"},
    {"s_eventually", "; write 'F'"},
    {"nexttime", "; write 'X'"},
    {"until", "; write 'W'"},
    {"s_until", "; write 'U'"},
    {"implies", "; write '->'"},
    {"iff", "; write '<->'"},
    {"not", "; write '!'"},
    {"and", "; write '&'"},
    {"or", "; write '|'"},
    {"inside", "; write `x = 1 | x = 2`"},
    {"throughout", "; write `G[0:3] a` for the steps that it lasts"},
    {0},
};

bool hltl_parse_name(Parser *parser, WordStyle style, const char *what, Name *name) {
    parser_reread(parser, style);
    if (parser->token.kind != TOKEN_WORD)
        return parser_expected(parser, what);
    *name = token_name(parser_advance(parser));
    return name->place.length <= NAME_LENGTH_LIMIT ||
           report_error(parser->diagnostics, name->place, "this name is longer than the limit of %d bytes",
                        NAME_LENGTH_LIMIT);
}

bool hltl_check_defined_name(const Parser *parser, Name name, const char *what) {
    return !hltl_reserves(name.text) ||
           report_error(parser->diagnostics, name.place, "'%s' reads as an operator or keyword, so it cannot be %s",
                        name.text, what);
}

static bool parse_defined_name(Parser *parser, const char *what, Name *name) {
    return hltl_parse_name(parser, WORD_OF_SIGNAL, what, name) && hltl_check_defined_name(parser, *name, what);
}

// `: bit` makes propositions of the quantifiers from `first` on.
static bool parse_bit_type(Parser *parser, PropertyItem *item, uint32_t first) {
    for (QuantifierItem *next = &item->quantifiers.items[first]; next <= &LAST(item->quantifiers); next++) {
        next->is_proposition = true;
        if (!hltl_check_defined_name(parser, next->trace, "the name of a proposition"))
            return false;
    }
    parser_reread(parser, WORD_OF_TRACE);
    return parser_expect(parser, "bit") && parser_expect(parser, ".");
}

static bool parse_quantifier(Parser *parser, PropertyItem *item) {
    uint32_t first = item->quantifiers.size;
    QuantifierItem quantifier = {.existential = token_is(parser_advance(parser), "exists")};
    for (;;) {
        if (!hltl_parse_name(parser, WORD_OF_TRACE, "the name of a trace", &quantifier.trace) ||
            !property_item_quantify(item, quantifier, parser->diagnostics))
            return false;
        if (parser_accept(parser, "."))
            return true;
        if (parser_accept(parser, ":"))
            return parse_bit_type(parser, item, first);
        if (!parser_accept(parser, ",") &&
            (parser->token.kind != TOKEN_WORD || hltl_at_quantifier(parser) || token_is(parser_peek(parser), "[")))
            return parser_expected(parser, "'.' after the quantified traces");
    }
}

bool hltl_parse_quantifiers(Parser *parser, PropertyItem *item) {
    while (hltl_at_quantifier(parser))
        if (!parse_quantifier(parser, item))
            return false;
    return true;
}

static bool parse_formula(Parser *parser, PropertyItem *item) {
    return hltl_parse_quantifiers(parser, item) && hltl_parse_expression(parser, &item->body);
}

static bool parse_prophecy(Parser *parser, PropertyItem *item) {
    ProphecyLine line = {0};
    parser_advance(parser);
    if (!parse_defined_name(parser, "the name of a prophecy", &line.name) || !parser_expect(parser, "=") ||
        !hltl_parse_expression(parser, &line.definition))
        return false;
    PUSH(item->prophecies, line);
    return true;
}

static bool parse_strategy(Parser *parser, PropertyItem *item) {
    StrategyLine line = {0};
    parser_advance(parser);
    if (!hltl_parse_signal(parser, &line.target) || !parser_expect(parser, "=") ||
        !hltl_parse_expression(parser, &line.value))
        return false;
    PUSH(item->strategy, line);
    return true;
}

static bool parse_line(Parser *parser, PropertyItem *item) {
    if (parser_at_word(parser, "prophecy"))
        return parse_prophecy(parser, item);
    if (parser_at_word(parser, "strategy"))
        return parse_strategy(parser, item);
    if (hltl_at_lemma(parser, item))
        return hltl_parse_lemma(parser, item);
    if (hltl_at_flow_line(parser))
        return hltl_parse_flow_line(parser, &item->flow);
    if (!hltl_at_call(parser) && hltl_at_environment(parser))
        return report_error(parser->diagnostics, parser->token.place,
                            "'%s' holds for all properties, so it must stand outside them", parser->token.text);
    if (parser_at_word(parser, "let"))
        return report_error(parser->diagnostics, parser->token.place, "a let must stand outside the properties");
    return item->body.end
               ? parser_expected(parser, "'lemma', 'prophecy', 'strategy' or '}' after the property's one formula")
               : parse_formula(parser, item);
}

static bool check_complete(Parser *parser, const PropertyItem *item) {
    const FlowLines *flow = &item->flow;
    const char *fault = NULL;
    if (!flow->secrets.size && !flow->publics.size && !flow->observed.size)
        fault = item->body.end ? NULL : "has no formula";
    else if (item->body.end || item->prophecies.size || item->strategy.size)
        fault = "has either a formula, or `secret` and `observe`, but not both";
    else if (!flow->secrets.size || !flow->observed.size)
        fault = flow->secrets.size ? "needs a line `observe {...}`" : "needs a line `secret {...}`";
    return !fault || report_error(parser->diagnostics, item->name.place, "property '%s' %s", item->name.text, fault);
}

static bool parse_property(Parser *parser, Place keyword) {
    Name name = {0};
    if (!hltl_parse_name(parser, WORD_OF_PROPERTY, "the name of a property", &name))
        return false;
    EACH (earlier, parser->spec->properties)
        if (earlier->name.text == name.text)
            return report_error(parser->diagnostics, name.place, "property '%s' is defined twice", name.text);
    PropertyItem *item = spec_add_property(parser->spec, name);
    if (!parser_expect(parser, "{"))
        return false;
    while (!parser_accept(parser, "}")) {
        if (!parse_line(parser, item))
            return false;
        if (!token_is(parser->token, "}") && !parser_accept(parser, ";"))
            return parser_expected(parser, "an operator, ';' or '}'");
    }
    item->extent = parser_span(parser, keyword);
    parser_accept(parser, ";");
    return check_complete(parser, item);
}

static bool parse_parameters(Parser *parser, Names *parameters) {
    while (!parser_accept(parser, ")")) {
        Name name = {0};
        if (!hltl_parse_name(parser, WORD_OF_SIGNAL, "the name of a parameter", &name))
            return false;
        if (!strcmp(name.text, "true") || !strcmp(name.text, "false"))
            return report_error(parser->diagnostics, name.place, "'%s' is a constant, so it cannot be a parameter",
                                name.text);
        if (names_find(parameters, name.text) != NO_INDEX)
            return report_error(parser->diagnostics, name.place, "parameter '%s' is declared twice", name.text);
        PUSH(*parameters, name);
        if (!token_is(parser->token, ")") && !parser_accept(parser, ","))
            return parser_expected(parser, "',' or ')'");
    }
    return true;
}

static bool parse_let(Parser *parser, Place keyword) {
    Spec *spec = parser->spec;
    Name name = {0};
    if (!parse_defined_name(parser, "the name of a let", &name))
        return false;
    if (table_add(&spec->let_names, name.text, name.place.length) < spec->lets.size)
        return report_error(parser->diagnostics, name.place, "let '%s' is defined twice", name.text);
    PUSH(spec->lets, (LetItem){.name = name});
    LetItem *let = &LAST(spec->lets);
    bool ok = (!parser_accept(parser, "(") || parse_parameters(parser, &let->parameters)) &&
              parser_expect(parser, "=") && hltl_parse_expression(parser, &let->body) &&
              (parser_accept(parser, ";") || parser_expected(parser, "an operator or ';'"));
    let->extent = parser_span(parser, keyword);
    return ok;
}

static bool parse_item(Parser *parser) {
    Place keyword = parser->token.place;
    if (hltl_at_declaration(parser))
        return hltl_parse_declaration(parser);
    if (token_is(parser->token, "reset") || token_is(parser->token, "assume") || hltl_at_environment(parser))
        return hltl_parse_environment(parser);
    if (parser_accept(parser, "let"))
        return parse_let(parser, keyword);
    if (parser_accept(parser, "property"))
        return parse_property(parser, keyword);
    return parser_expected(parser, "'let' or 'property NAME { ... }'");
}

static bool parse_items(Parser *parser) {
    while (parser->token.kind != TOKEN_END || !parser->spec->properties.size)
        if (!parse_item(parser))
            return false;
    return spec_check_lets(parser->spec, parser->diagnostics);
}

static bool parse_bare_flow(Parser *parser) {
    PropertyItem *item = spec_add_property(parser->spec, (Name){"main", parser->token.place});
    while (parser->token.kind != TOKEN_END) {
        if (!hltl_at_flow_line(parser))
            return parser_expected(parser, "'secret', 'public' or 'observe'");
        if (!hltl_parse_flow_line(parser, &item->flow) ||
            (parser->token.kind != TOKEN_END && !parser_expect(parser, ";")))
            return false;
    }
    return check_complete(parser, item);
}

static bool parse_bare_formula(Parser *parser) {
    if (hltl_at_flow_line(parser))
        return parse_bare_flow(parser);
    if (!parse_formula(parser, spec_add_property(parser->spec, (Name){"main", parser->token.place})))
        return false;
    bool ended = parser_accept(parser, ";");
    if (hltl_at_declaration(parser) || hltl_at_environment(parser))
        return report_error(parser->diagnostics, parser->token.place, "declarations must stand before a bare formula");
    if (parser_at_word(parser, "prophecy") || parser_at_word(parser, "strategy") || parser_at_word(parser, "property"))
        return report_error(parser->diagnostics, parser->token.place,
                            "a bare formula stands alone; to say more, put it into 'property NAME { ... }'");
    return parser->token.kind == TOKEN_END ||
           parser_expected(parser, ended ? "nothing after the formula" : "an operator");
}

static Parser begin(Spec *spec, const Source *source, Diagnostics *diagnostics) {
    Parser parser = parser_begin_embedded(spec, source->bytes, (Place){source, 0, source->size}, SYMBOLS, diagnostics);
    parser.hints = HINTS;
    parser.is_hltl = true;
    parser_reread(&parser, WORD_OF_SIGNAL);
    return parser;
}

bool hltl_parse(Spec *spec, const Source *source, Diagnostics *diagnostics) {
    Parser parser = begin(spec, source, diagnostics);
    while (hltl_at_declaration(&parser) || hltl_at_environment(&parser))
        if (!parse_item(&parser))
            return false;
    return parser_at_word(&parser, "let") || parser_at_word(&parser, "property") ? parse_items(&parser)
                                                                                 : parse_bare_formula(&parser);
}

bool hltl_parse_more(Spec *spec, Source *source, Diagnostics *diagnostics) {
    PUSH(spec->written, source);
    Parser parser = begin(spec, source, diagnostics);
    return parse_items(&parser);
}

bool hltl_parse_formula_of(Spec *spec, PropertyItem *item, Source *source, Diagnostics *diagnostics) {
    PUSH(spec->written, source);
    Parser parser = begin(spec, source, diagnostics);
    item->extent = (Place){source, 0, source->size};
    return parse_formula(&parser, item);
}
