#include "spec/syntax/dialects/common.h"

#include "spec/syntax/hltl.h"

bool dialect_at_quantifier(const Parser *parser) {
    return hltl_at_quantifier(parser) || parser_at_word(parser, "Forall") || parser_at_word(parser, "Exists");
}

static bool parse_trace_quantifier(Parser *parser, PropertyItem *item) {
    QuantifierItem quantifier = {.existential = !strcasecmp(parser_advance(parser).text, "exists")};
    return hltl_parse_name(parser, WORD_OF_TRACE, "the name of a trace", &quantifier.trace) &&
           property_item_quantify(item, quantifier, parser->diagnostics) && parser_expect(parser, ".");
}

static bool parse_quantifiers(const Dialect *dialect, Parser *parser, PropertyItem *item) {
    for (uint32_t before = NO_INDEX; before != item->quantifiers.size;) {
        before = item->quantifiers.size;
        if ((dialect_at_quantifier(parser) && !parse_trace_quantifier(parser, item)) ||
            (dialect->parse_other_quantifier && !dialect->parse_other_quantifier(parser, item)))
            return false;
    }
    return item->quantifiers.size || parser_expected(parser, "a trace quantifier");
}

static bool check_no_calls(const Dialect *dialect, const Spec *spec, Diagnostics *diagnostics) {
    EACH (node, spec->nodes)
        if (node->kind == SYNTAX_CALL)
            return report_error(diagnostics, node->name.place, "'%s(...)' is not supported in %s's formulas",
                                node->name.text, dialect->tool);
    return true;
}

bool dialect_parse(const Dialect *dialect, Spec *spec, const Source *source, const char *bytes,
                   Diagnostics *diagnostics) {
    static const char *const no_symbols[] = {NULL};
    Parser parser = parser_begin_embedded(spec, bytes, (Place){source, 0, source->size}, no_symbols, diagnostics);
    spec->conditions_only = true;
    PropertyItem *item = spec_add_property(spec, (Name){"main", parser.token.place});
    if (!parse_quantifiers(dialect, &parser, item))
        return false;
    Place body = {source, parser.consumed_end, source->size - parser.consumed_end};
    parser = parser_begin_embedded(spec, bytes, body, dialect->symbols, diagnostics);
    if (!parse_expression(&parser, dialect->grammar, &item->body) || !check_no_calls(dialect, spec, diagnostics))
        return false;
    Text expected = {0};
    text_print(&expected, "an operator of %s", dialect->tool);
    bool ended = parser.token.kind == TOKEN_END || parser_expected(&parser, text_string(&expected));
    RELEASE(expected);
    return ended;
}

bool dialect_accept_constant(Parser *parser) {
    Token token = parser->token;
    Syntax node = {.kind = SYNTAX_NUMBER, .base = 10, .name = token_name(token)};
    if (token_is(token, "true") || token_is(token, "TRUE"))
        node.kind = SYNTAX_TRUE;
    else if (token_is(token, "false") || token_is(token, "FALSE"))
        node.kind = SYNTAX_FALSE;
    else if (token.kind != TOKEN_NUMBER || token.text[strspn(token.text, "0123456789")])
        return false;
    parser_advance(parser);
    PUSH(parser->spec->nodes, node);
    return true;
}

bool dialect_parse_smv_atom(Parser *parser) {
    if (dialect_accept_constant(parser))
        return true;
    if (token_is(parser->token, "case"))
        return report_error(parser->diagnostics, parser->token.place, "'case' is not supported in formulas");
    if (parser->token.kind != TOKEN_WORD || dialect_at_quantifier(parser))
        return dialect_no_atom(parser, "a formula or a value");
    Syntax node = {.kind = SYNTAX_NAME};
    if (!token_is(parser_peek(parser), "["))
        node.name = token_name(parser_advance(parser));
    else if (!hltl_parse_signal(parser, &node))
        return false;
    PUSH(parser->spec->nodes, node);
    return true;
}

Name dialect_take_name(Parser *parser, uint32_t length) {
    parser->token.place.length = length;
    Place place = parser_advance(parser).place;
    return (Name){spec_text(parser->spec, parser->bytes + place.offset, length), place};
}

bool dialect_no_atom(Parser *parser, const char *expected) {
    if (dialect_at_quantifier(parser))
        return report_error(parser->diagnostics, parser->token.place,
                            "a quantifier must stand at the front of the formula, outside all parentheses");
    return parser_expected(parser, expected);
}

static const Operator *customary_operator(SyntaxKind kind) {
    if (kind == SYNTAX_STRONG_RELEASE)
        return hltl_operator(SYNTAX_RELEASE);
    return hltl_operator(kind == SYNTAX_WEAK_YESTERDAY ? SYNTAX_YESTERDAY : kind);
}

// `(!a) = b` says what `!(a = b)` says.
static bool grouping_is_immaterial(SyntaxKind earlier, SyntaxKind later) {
    if (earlier == SYNTAX_NOT)
        return later == SYNTAX_EQUAL || later == SYNTAX_NOT_EQUAL;
    return earlier == later && (later == SYNTAX_AND || later == SYNTAX_OR || later == SYNTAX_IFF);
}

bool dialect_warn_of_grouping(Parser *parser, const Syntax *earlier, const Syntax *later, bool earlier_first) {
    const Operator *left = customary_operator(earlier->kind);
    const Operator *right = customary_operator(later->kind);
    bool chained = left->level == right->level;
    bool customary = chained ? right->fixity == FIX_LEFT : left->level > right->level;
    if (grouping_is_immaterial(earlier->kind, later->kind) ||
        (customary == earlier_first && !(chained && right->fixity == FIX_UNCHAINED)))
        return false;
    const char *first = earlier->name.text;
    const char *second = later->name.text;
    const char *start = left->fixity == FIX_PREFIX ? "" : "a ";
    const char *end = later->kind == SYNTAX_CHOICE ? "c : d" : "c";
    if (earlier->kind == SYNTAX_CHOICE)
        first = "? x :";
    report_warning(parser->diagnostics, later->name.place,
                   "in this dialect '%s%s b %s %s' means '%s%s%s %sb%s %s %s%s'; add parentheses, or see with --print "
                   "how the whole formula is read",
                   start, first, second, end, earlier_first ? "(" : "", start, first, earlier_first ? "" : "(",
                   earlier_first ? ")" : "", second, end, earlier_first ? "" : ")");
    return true;
}
