// The items of .hltl: lets, and properties with their quantifiers, prophecies and strategies.
#include "spec/syntax/hltl.h"

// Names of properties and traces become names of files.
enum { NAME_LENGTH_LIMIT = 200 };

static const Hint HINTS[] = {
    {"'", "; numbers are written 15, 0xf or 0b1111"},
    {"^", "; write 'xor'"},
    {"%", "; write 'mod'"},
    {"=>", "; write '->'"},
    {"//", "; comments start with '#'"},
    {"/*", "; comments start with '#'"},
    {"<<", "; there are no shifts, so multiply"},
    {">>", "; there are no shifts, so divide"},
    {"][", "; the trace comes last, as in d[0][A]"},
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

// The name of something that formulas use without a trace.
static bool parse_defined_name(Parser *parser, const char *what, Name *name) {
    return hltl_parse_name(parser, WORD_OF_SIGNAL, what, name) &&
           (!hltl_reserves(name->text) ||
            report_error(parser->diagnostics, name->place, "'%s' reads as an operator or keyword, so it cannot be %s",
                         name->text, what));
}

static bool parse_quantifier(Parser *parser, PropertyItem *item) {
    QuantifierItem quantifier = {.existential = token_is(parser_advance(parser), "exists")};
    for (;;) {
        if (!hltl_parse_name(parser, WORD_OF_TRACE, "the name of a trace", &quantifier.trace) ||
            !property_item_quantify(item, quantifier, parser->diagnostics))
            return false;
        if (parser_accept(parser, "."))
            return true;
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
    if (parser_at_word(parser, "let"))
        return report_error(parser->diagnostics, parser->token.place, "a let must stand outside the properties");
    return item->body.end ? parser_expected(parser, "'prophecy', 'strategy' or '}' after the property's one formula")
                          : parse_formula(parser, item);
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
    return item->body.end || report_error(parser->diagnostics, name.place, "property '%s' has no formula", name.text);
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

static bool parse_bare_formula(Parser *parser) {
    if (!parse_formula(parser, spec_add_property(parser->spec, (Name){"main", parser->token.place})))
        return false;
    bool ended = parser_accept(parser, ";");
    if (hltl_at_declaration(parser))
        return report_error(parser->diagnostics, parser->token.place, "declarations must stand before a bare formula");
    if (parser_at_word(parser, "prophecy") || parser_at_word(parser, "strategy") || parser_at_word(parser, "property"))
        return report_error(parser->diagnostics, parser->token.place,
                            "a bare formula stands alone; to say more, put it into 'property NAME { ... }'");
    return parser->token.kind == TOKEN_END ||
           parser_expected(parser, ended ? "nothing after the formula" : "an operator");
}

bool hltl_parse(Spec *spec, const Source *source, Diagnostics *diagnostics) {
    Parser parser = parser_begin(spec, source, 0, source->size, diagnostics);
    parser.hints = HINTS;
    while (hltl_at_declaration(&parser))
        if (!hltl_parse_declaration(&parser))
            return false;
    return parser_at_word(&parser, "let") || parser_at_word(&parser, "property") ? parse_items(&parser)
                                                                                 : parse_bare_formula(&parser);
}
