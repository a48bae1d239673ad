#include "spec/syntax/dialects/mchyper.h"

#include "base/nearest.h"
#include "spec/syntax/lexer.h"

#include <stdio.h>

typedef enum { FORM_OPERATOR, FORM_FORALL, FORM_EXISTS, FORM_CONSTANT, FORM_SIGNAL, FORM_SETS } Form;

typedef struct {
    const char *spelling;
    Form form;
    SyntaxKind kind; // of the operator, or of the sets that are compared
} Constructor;

static const Constructor CONSTRUCTORS[] = {
    {"AP", FORM_SIGNAL, SYNTAX_SIGNAL},
    {"And", FORM_OPERATOR, SYNTAX_AND},
    {"Or", FORM_OPERATOR, SYNTAX_OR},
    {"Neg", FORM_OPERATOR, SYNTAX_NOT},
    {"Implies", FORM_OPERATOR, SYNTAX_IMPLIES},
    {"Eq", FORM_OPERATOR, SYNTAX_IFF},
    {"Neq", FORM_OPERATOR, SYNTAX_XOR},
    {"X", FORM_OPERATOR, SYNTAX_NEXT},
    {"F", FORM_OPERATOR, SYNTAX_FINALLY},
    {"G", FORM_OPERATOR, SYNTAX_GLOBALLY},
    {"Until", FORM_OPERATOR, SYNTAX_UNTIL},
    {"WUntil", FORM_OPERATOR, SYNTAX_WEAK_UNTIL},
    {"Release", FORM_OPERATOR, SYNTAX_RELEASE},
    {"Y", FORM_OPERATOR, SYNTAX_YESTERDAY},
    {"O", FORM_OPERATOR, SYNTAX_ONCE},
    {"H", FORM_OPERATOR, SYNTAX_HISTORICALLY},
    {"Since", FORM_OPERATOR, SYNTAX_SINCE},
    {"Trigger", FORM_OPERATOR, SYNTAX_TRIGGER},
    {"Forall", FORM_FORALL, SYNTAX_TRUE},
    {"Exists", FORM_EXISTS, SYNTAX_TRUE},
    {"Const", FORM_CONSTANT, SYNTAX_TRUE},
    {"EqualOn", FORM_SETS, SYNTAX_SET},
    {"SameInputsExcept", FORM_SETS, SYNTAX_INPUTS},
    {"SameState", FORM_SETS, SYNTAX_LATCHES},
};

// An operator that lacks `missing` operands or, if that is 0, an open parenthesis.
typedef struct {
    Syntax node;
    uint32_t missing;
} Open;

typedef struct {
    Parser parser;
    PropertyItem *item;
    ARRAY(Open) stack;
    bool in_prefix; // nothing but quantifiers and negations has been read
    bool negated;   // by an odd number of them
} Reader;

static const Constructor *find_constructor(Token token) {
    for (size_t i = 0; token.kind == TOKEN_WORD && i < COUNT(CONSTRUCTORS); i++)
        if (!strcmp(token.text, CONSTRUCTORS[i].spelling))
            return &CONSTRUCTORS[i];
    return NULL;
}

// A formula that was pasted from a shell script may still stand in the shell's quotes.
static Parser begin(Spec *spec, const Source *source, Diagnostics *diagnostics) {
    const char *bytes = source->bytes;
    uint32_t start = (uint32_t)strspn(bytes, " \t\n");
    uint32_t end = source->size;
    while (end > start && strchr(" \t\n", bytes[end - 1]))
        end--;
    bool quoted = end - start >= 2 && (bytes[start] == '"' || bytes[start] == '\'') && bytes[end - 1] == bytes[start];
    return quoted ? parser_begin(spec, source, start + 1, end - 1, diagnostics)
                  : parser_begin(spec, source, 0, source->size, diagnostics);
}

// Its operators of one letter are also ours, so they tell nothing.
bool mchyper_recognise(const Source *source) {
    Spec scratch = {0};
    Parser parser = begin(&scratch, source, NULL);
    while (token_is(parser.token, "(") || (find_constructor(parser.token) && !parser.token.text[1]))
        parser_advance(&parser);
    bool recognised = find_constructor(parser_advance(&parser)) != NULL;
    Token next = parser.token;
    recognised = recognised && (token_is(next, "(") || next.kind == TOKEN_STRING || next.kind == TOKEN_NUMBER ||
                                token_is(next, "True") || token_is(next, "False") || find_constructor(next));
    spec_free(&scratch);
    return recognised;
}

// A to Z, then A1 to Z1 and so on.
static Name trace_name(Parser *parser, uint32_t position, Place place) {
    char text[16] = {(char)('A' + position % 26)};
    if (position >= 26)
        (void)snprintf(text + 1, sizeof text - 1, "%u", position / 26);
    return (Name){spec_text(parser->spec, text, strlen(text)), place};
}

static uint32_t open_parentheses(Parser *parser) {
    uint32_t count = 0;
    while (parser_accept(parser, "("))
        count++;
    return count;
}

static bool close_parentheses(Parser *parser, uint32_t count) {
    while (count--)
        if (!parser_expect(parser, ")"))
            return false;
    return true;
}

// One token of the given kind, in any number of parentheses.
static bool parse_argument(Parser *parser, TokenKind kind, const char *what, Token *token) {
    uint32_t open = open_parentheses(parser);
    if (parser->token.kind != kind)
        return parser_expected(parser, what);
    *token = parser_advance(parser);
    return close_parentheses(parser, open);
}

// A formula without quantifiers speaks of one universal trace.
static bool parse_trace(Reader *reader, Name *trace) {
    Parser *parser = &reader->parser;
    Token token = parser->token;
    if (!parse_argument(parser, TOKEN_NUMBER, "the number of a trace", &token))
        return false;
    if (!reader->item->quantifiers.size)
        PUSH(reader->item->quantifiers, (QuantifierItem){.trace = trace_name(parser, 0, token.place)});
    char *rest = NULL;
    unsigned long position = strtoul(token.text, &rest, 10);
    if (*rest || position >= reader->item->quantifiers.size)
        return report_error(parser->diagnostics, token.place,
                            "there is no trace %s: the quantifiers are numbered from 0 to %u", token.text,
                            reader->item->quantifiers.size - 1);
    *trace = (Name){reader->item->quantifiers.items[position].trace.text, token.place};
    return true;
}

static bool parse_name(Parser *parser, Name *name) {
    Token token = parser->token;
    bool ok = parse_argument(parser, TOKEN_STRING, "the name of a signal in double quotes", &token);
    *name = token_name(token);
    return ok;
}

static bool parse_list(Parser *parser, Syntax *set) {
    uint32_t open = open_parentheses(parser);
    if (!parser_expect(parser, "["))
        return false;
    set->first_member = parser->spec->members.size;
    for (; !parser_accept(parser, "]"); set->count++) {
        Name member = {0};
        if (set->count && !parser_accept(parser, ","))
            return parser_expected(parser, "',' or ']'");
        if (!parse_name(parser, &member))
            return false;
        PUSH(parser->spec->members, member);
    }
    return close_parentheses(parser, open);
}

static bool parse_sets(Reader *reader, Syntax set) {
    Parser *parser = &reader->parser;
    Name other = {0};
    if (!parse_trace(reader, &set.trace) || !parse_trace(reader, &other) ||
        (set.kind != SYNTAX_LATCHES && !parse_list(parser, &set)))
        return false;
    PUSH(parser->spec->nodes, set);
    set.trace = other;
    PUSH(parser->spec->nodes, set);
    PUSH(parser->spec->nodes, (Syntax){.kind = SYNTAX_EQUAL, .name = set.name});
    return true;
}

static bool parse_atom(Reader *reader, Form form, Syntax node) {
    Parser *parser = &reader->parser;
    if (form == FORM_SETS)
        return parse_sets(reader, node);
    if (form == FORM_SIGNAL && (!parse_name(parser, &node.name) || !parse_trace(reader, &node.trace)))
        return false;
    if (form == FORM_CONSTANT) {
        uint32_t open = open_parentheses(parser);
        node.kind = token_is(parser->token, "True") ? SYNTAX_TRUE : SYNTAX_FALSE;
        if (!parser_accept(parser, "True") && !parser_accept(parser, "False"))
            return parser_expected(parser, "'True' or 'False'");
        if (!close_parentheses(parser, open))
            return false;
    }
    PUSH(parser->spec->nodes, node);
    return true;
}

// A negation before a quantifier is moved behind it, which turns the quantifier into the other one.
static bool parse_quantifier(Reader *reader, Form form, Place place) {
    Parser *parser = &reader->parser;
    if (!reader->in_prefix)
        return report_error(parser->diagnostics, place, "a quantifier must stand at the front of the formula");
    QuantifierItem quantifier = {trace_name(parser, reader->item->quantifiers.size, place),
                                 (form == FORM_EXISTS) != reader->negated};
    return property_item_quantify(reader->item, quantifier, parser->diagnostics);
}

static void finish_node(Parser *parser, Place constructor) {
    LAST(parser->spec->nodes).extent = parser_span(parser, constructor);
}

// After a complete atom: closes the parentheses and operators that it completes in turn.
static bool finish_terms(Reader *reader, Place atom) {
    finish_node(&reader->parser, atom);
    while (reader->stack.size && LAST(reader->stack).missing <= 1) {
        Open open = POP(reader->stack);
        if (open.missing) {
            PUSH(reader->parser.spec->nodes, open.node);
            finish_node(&reader->parser, open.node.name.place);
        } else if (!parser_expect(&reader->parser, ")")) {
            return false;
        }
    }
    if (reader->stack.size)
        LAST(reader->stack).missing--;
    return true;
}

static bool report_no_term(Parser *parser) {
    if (parser->token.kind != TOKEN_WORD)
        return parser_expected(parser, "a formula");
    Nearest nearest = {.wanted = parser->token.text};
    for (size_t i = 0; i < COUNT(CONSTRUCTORS); i++)
        nearest_offer(&nearest, CONSTRUCTORS[i].spelling);
    return report_error(parser->diagnostics, parser->token.place, "'%s' is no operator of MCHyper%s", nearest.wanted,
                        nearest.hint);
}

static bool parse_term(Reader *reader) {
    Parser *parser = &reader->parser;
    for (;;) {
        while (parser_accept(parser, "("))
            PUSH(reader->stack, (Open){0});
        const Constructor *constructor = find_constructor(parser->token);
        if (!constructor)
            return report_no_term(parser);
        Syntax node = {.kind = constructor->kind, .name = token_name(parser_advance(parser))};
        if (constructor->form == FORM_OPERATOR) {
            PUSH(reader->stack, (Open){node, syntax_arity(&node)});
            reader->in_prefix = reader->in_prefix && node.kind == SYNTAX_NOT;
            reader->negated = !reader->negated;
        } else if (constructor->form == FORM_FORALL || constructor->form == FORM_EXISTS) {
            if (!parse_quantifier(reader, constructor->form, node.name.place))
                return false;
        } else if (!parse_atom(reader, constructor->form, node) || !finish_terms(reader, node.name.place)) {
            return false;
        } else if (!reader->stack.size) {
            return true;
        }
    }
}

bool mchyper_parse(Spec *spec, const Source *source, Diagnostics *diagnostics) {
    Reader reader = {.parser = begin(spec, source, diagnostics), .in_prefix = true};
    reader.item = spec_add_property(spec, (Name){"main", reader.parser.token.place});
    spec->bits_only = true;
    bool ok = parse_term(&reader) &&
              (reader.parser.token.kind == TOKEN_END || parser_expected(&reader.parser, "nothing after the formula"));
    reader.item->body = (Expression){0, spec->nodes.size};
    RELEASE(reader.stack);
    return ok;
}
