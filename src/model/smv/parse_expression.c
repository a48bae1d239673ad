// Expressions, with NuSMV's precedence. Chains of operators are read by loops; only nesting recurses.
#include "model/smv/parser.h"

// Loosest first.
typedef enum {
    LEVEL_IMPLIES,
    LEVEL_IFF,
    LEVEL_CHOOSE,
    LEVEL_OR,
    LEVEL_AND,
    LEVEL_UNTIL,
    LEVEL_COMPARE,
    LEVEL_IN,
    LEVEL_UNION,
    LEVEL_RANGE,
    LEVEL_SHIFT,
    LEVEL_SUM,
    LEVEL_PRODUCT,
    LEVEL_CONCATENATE,
    LEVEL_OPERAND,
} Level;

typedef struct {
    const char *text;
    Operator op;
    Level level;
} Infix;

static const Infix INFIXES[] = {
    {"->", OP_IMPLIES, LEVEL_IMPLIES},  {"<->", OP_IFF, LEVEL_IFF},
    {"?", OP_CHOOSE, LEVEL_CHOOSE},     {"|", OP_OR, LEVEL_OR},
    {"xor", OP_XOR, LEVEL_OR},          {"xnor", OP_IFF, LEVEL_OR},
    {"&", OP_AND, LEVEL_AND},           {"=", OP_EQUAL, LEVEL_COMPARE},
    {"!=", OP_UNEQUAL, LEVEL_COMPARE},  {"<", OP_LESS, LEVEL_COMPARE},
    {"<=", OP_AT_MOST, LEVEL_COMPARE},  {">", OP_GREATER, LEVEL_COMPARE},
    {">=", OP_AT_LEAST, LEVEL_COMPARE}, {"in", OP_IN, LEVEL_IN},
    {"union", OP_UNION, LEVEL_UNION},   {"..", OP_RANGE, LEVEL_RANGE},
    {"<<", OP_SHIFT_LEFT, LEVEL_SHIFT}, {">>", OP_SHIFT_RIGHT, LEVEL_SHIFT},
    {"+", OP_ADD, LEVEL_SUM},           {"-", OP_SUBTRACT, LEVEL_SUM},
    {"*", OP_MULTIPLY, LEVEL_PRODUCT},  {"/", OP_DIVIDE, LEVEL_PRODUCT},
    {"mod", OP_MOD, LEVEL_PRODUCT},     {"::", OP_CONCATENATE, LEVEL_CONCATENATE},
};

static const struct {
    const char *name;
    Operator op;
    uint32_t count; // 0 for any
} FUNCTIONS[] = {
    {"abs", OP_ABS, 1},       {"min", OP_MIN, 2},           {"max", OP_MAX, 2},         {"count", OP_COUNT, 0},
    {"toint", OP_TOINT, 1},   {"toInt", OP_TOINT, 1},       {"floor", OP_TOINT, 1},     {"bool", OP_BOOL, 1},
    {"toBool", OP_BOOL, 1},   {"word1", OP_WORD1, 1},       {"uwconst", OP_UWCONST, 2}, {"swconst", OP_SWCONST, 2},
    {"signed", OP_SIGNED, 1}, {"unsigned", OP_UNSIGNED, 1}, {"sizeof", OP_SIZEOF, 1},   {"extend", OP_EXTEND, 2},
    {"resize", OP_RESIZE, 2},
};

bool smv_expected(const Parser *parser, const char *what) {
    Place place = parser->token.place;
    if (parser->token.kind == TOKEN_END)
        return report_error(parser->diagnostics, place, "expected %s, but the file ends", what);
    return report_error(parser->diagnostics, place, "expected %s, not '%.*s'", what, SPELLING(place));
}

bool smv_expect(Parser *parser, const char *text) {
    if (accept(parser, text))
        return true;
    Text quoted = {0};
    text_print(&quoted, "'%s'", text);
    smv_expected(parser, text_string(&quoted));
    RELEASE(quoted);
    return false;
}

bool smv_descend(Parser *parser) {
    return ++parser->depth <= SMV_NESTING_LIMIT ||
           report_error(parser->diagnostics, parser->token.place, "this is nested deeper than the limit of %d",
                        SMV_NESTING_LIMIT);
}

static bool emit(Parser *parser, Operator op, uint32_t count, Place place) {
    PUSH(parser->program->terms, (Term){place, op, count, parser->under_next, looking_at(parser, ".")});
    return true;
}

static bool parse_from(Parser *parser, Level level);

static bool parse_any(Parser *parser) { return parse_from(parser, LEVEL_IMPLIES); }

static bool parse_list(Parser *parser, const char *closing, uint32_t *count) {
    do {
        if (!parse_any(parser))
            return false;
        ++*count;
    } while (accept(parser, ","));
    return smv_expect(parser, closing);
}

static bool parse_call(Parser *parser, Place name) {
    for (size_t i = 0; i < COUNT(FUNCTIONS); i++) {
        if (!place_is(name, FUNCTIONS[i].name))
            continue;
        uint32_t count = 0;
        if (!parse_list(parser, ")", &count))
            return false;
        if (FUNCTIONS[i].count && count != FUNCTIONS[i].count)
            return report_error(parser->diagnostics, name, "'%s' takes %u argument%s, not %u", FUNCTIONS[i].name,
                                FUNCTIONS[i].count, FUNCTIONS[i].count == 1 ? "" : "s", count);
        return emit(parser, FUNCTIONS[i].op, count, name);
    }
    return report_error(parser->diagnostics, name, "the function '%.*s' is not supported", SPELLING(name));
}

static bool parse_case(Parser *parser, Place place) {
    uint32_t count = 0;
    do {
        if (!parse_any(parser) || !smv_expect(parser, ":") || !parse_any(parser))
            return false;
        count += 2;
        if (looking_at(parser, "esac"))
            report_warning(parser->diagnostics, parser->token.place, "a ';' is missing before 'esac'");
        else if (!smv_expect(parser, ";"))
            return false;
    } while (!accept(parser, "esac"));
    return emit(parser, OP_CASE, count, place);
}

static bool parse_next(Parser *parser, Place place) {
    if (parser->under_next)
        return report_error(parser->diagnostics, place, "next() cannot stand inside next()");
    parser->under_next = true;
    bool ok =
        smv_expect(parser, "(") && parse_any(parser) && smv_expect(parser, ")") && emit(parser, OP_NEXT, 1, place);
    parser->under_next = false;
    return ok;
}

static bool parse_primary(Parser *parser) {
    Place place = parser->token.place;
    uint32_t count = 0;
    if (looking_at(parser, "+") && token_after(parser->token).kind == TOKEN_NUMBER)
        advance(parser);
    if (parser->token.kind == TOKEN_NUMBER)
        return emit(parser, OP_NUMBER, 0, advance(parser));
    if (parser->token.kind == TOKEN_NAME) {
        advance(parser);
        return accept(parser, "(") ? parse_call(parser, place) : emit(parser, OP_NAME, 0, place);
    }
    if (accept(parser, "("))
        return parse_any(parser) && smv_expect(parser, ")");
    if (accept(parser, "{"))
        return parse_list(parser, "}", &count) && emit(parser, OP_UNION, count, place);
    if (accept(parser, "TRUE"))
        return emit(parser, OP_TRUE, 0, place);
    if (accept(parser, "FALSE"))
        return emit(parser, OP_FALSE, 0, place);
    if (accept(parser, "self"))
        return emit(parser, OP_SELF, 0, place);
    if (accept(parser, "case"))
        return parse_case(parser, place);
    return accept(parser, "next") ? parse_next(parser, place) : smv_expected(parser, "an expression");
}

static bool parse_subscript(Parser *parser) {
    Place place = advance(parser);
    if (!parse_any(parser))
        return false;
    bool is_slice = accept(parser, ":");
    return (!is_slice || parse_any(parser)) && smv_expect(parser, "]") &&
           emit(parser, is_slice ? OP_BITS : OP_INDEX, 2 + is_slice, place);
}

static bool at_temporal(const Parser *parser, const char *letters) {
    Place place = parser->token.place;
    return parser->in_ltl && place.length == 1 && strchr(letters, *place_text(place));
}

static bool parse_operand(Parser *parser) {
    Place place = parser->token.place;
    if (at_temporal(parser, "XFGYZOH")) {
        advance(parser);
        return parse_from(parser, LEVEL_COMPARE) && emit(parser, OP_TEMPORAL, 1, place);
    }
    if (accept(parser, "!"))
        return parse_from(parser, LEVEL_OPERAND) && emit(parser, OP_NOT, 1, place);
    // NuSMV's manual puts `::` before the minus sign, and its parser does not.
    if (accept(parser, "-"))
        return parse_from(parser, LEVEL_OPERAND) && emit(parser, OP_NEGATE, 1, place);
    bool ok = parse_primary(parser);
    while (ok && (looking_at(parser, "[") || looking_at(parser, "."))) {
        if (!accept(parser, "."))
            ok = parse_subscript(parser);
        else if (parser->token.kind == TOKEN_NAME || at_field_number(parser))
            emit(parser, OP_FIELD, 1, advance(parser));
        else
            ok = smv_expected(parser, "a name");
    }
    return ok;
}

// `->` and `?:` group to the right, so their operators follow all their operands.
static bool parse_right_chain(Parser *parser, const Infix *infix) {
    ARRAY(Place) places = {0};
    bool is_choice = infix->op == OP_CHOOSE;
    bool ok = true;
    while (ok && looking_at(parser, infix->text)) {
        PUSH(places, advance(parser));
        ok = (!is_choice || (parse_any(parser) && smv_expect(parser, ":"))) && parse_from(parser, infix->level + 1);
    }
    while (places.size)
        emit(parser, infix->op, 2 + is_choice, POP(places));
    RELEASE(places);
    return ok;
}

// A chain of unions becomes one, which takes fewer inputs to choose from.
static bool parse_infix(Parser *parser, const Infix *infix) {
    if (infix->op == OP_IMPLIES || infix->op == OP_CHOOSE)
        return parse_right_chain(parser, infix);
    Place place = advance(parser);
    uint32_t count = 1;
    do {
        if (!parse_from(parser, infix->level + 1))
            return false;
        count++;
    } while (infix->op == OP_UNION && accept(parser, "union"));
    return emit(parser, infix->op, count, place);
}

static const Infix *infix_from(const Parser *parser, Level level) {
    static const Infix temporal = {NULL, OP_TEMPORAL, LEVEL_UNTIL};
    if (temporal.level >= level && at_temporal(parser, "UVST"))
        return &temporal;
    for (size_t i = 0; i < COUNT(INFIXES); i++)
        if (INFIXES[i].level >= level && looking_at(parser, INFIXES[i].text))
            return &INFIXES[i];
    return NULL;
}

static bool parse_from(Parser *parser, Level level) {
    bool ok = smv_descend(parser) && parse_operand(parser);
    for (const Infix *infix = NULL; ok && (infix = infix_from(parser, level));)
        ok = parse_infix(parser, infix);
    parser->depth--;
    return ok;
}

static bool parse_phrase(Parser *parser, Level level, Phrase *phrase) {
    *phrase = (Phrase){.first = parser->program->terms.size, .place = parser->token.place};
    bool ok = parse_from(parser, level);
    phrase->end = parser->program->terms.size;
    return ok;
}

bool smv_parse_expression(Parser *parser, Phrase *phrase) { return parse_phrase(parser, LEVEL_IMPLIES, phrase); }

bool smv_parse_bound(Parser *parser, Phrase *phrase) { return parse_phrase(parser, LEVEL_SHIFT, phrase); }
