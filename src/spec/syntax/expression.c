#include "spec/syntax/expression.h"

typedef enum { PENDING_OPERATOR, PENDING_PARENTHESIS, PENDING_ARGUMENTS, PENDING_THEN } PendingKind;

// An operator that waits for its last operand, or an open bracket.
typedef struct {
    PendingKind kind;
    Fixity fixity;
    uint32_t level; // 0 for a bracket
    Syntax node;    // so far its extent has only its start
    uint32_t first; // of a parenthesis: the first node within it
} Pending;

typedef struct {
    Parser *parser;
    const Grammar *grammar;
    ARRAY(Pending) stack;
    bool warned;   // of a grouping
    Place operand; // the last complete one, with its parentheses
} Climb;

typedef enum { WANT_OPERAND, WANT_OPERATOR, FINISHED, FAILED } Progress;

static bool is_infix(const Operator *row) { return row->fixity != FIX_PREFIX && row->fixity != FIX_FUNCTION; }

static const Operator *find_operator(const Grammar *grammar, const char *spelling, bool infix) {
    for (const Operator *row = grammar->operators; row < grammar->operators + grammar->operator_count; row++)
        if (row->spelling[0] == spelling[0] && is_infix(row) == infix && !strcmp(row->spelling, spelling))
            return row;
    return NULL;
}

static const Operator *token_operator(const Grammar *grammar, Token token, bool infix) {
    return token.kind == TOKEN_WORD || token.kind == TOKEN_SYMBOL ? find_operator(grammar, token.text, infix) : NULL;
}

static const Operator *letter_operator(const Grammar *grammar, char letter) {
    return find_operator(grammar, (const char[]){letter, '\0'}, false);
}

static bool is_operator_run(const Grammar *grammar, const char *word) {
    while (*word && letter_operator(grammar, *word))
        word++;
    return !*word;
}

bool grammar_has_infix(const Grammar *grammar, Token token) { return token_operator(grammar, token, true); }

bool grammar_reserves(const Grammar *grammar, const char *word) {
    return is_operator_run(grammar, word) || find_operator(grammar, word, true) || find_operator(grammar, word, false);
}

static void push_bracket(Climb *climb, PendingKind kind, Syntax node) {
    PUSH(climb->stack, (Pending){.kind = kind, .node = node, .first = climb->parser->spec->nodes.size});
}

// After a tighter operator, a prefix operator reaches no further than that one's operand would: `a + X b = c`
// compares a sum.
static void push_operator(Climb *climb, const Operator *row, Place place) {
    uint32_t outer = row->fixity == FIX_PREFIX && climb->stack.size ? LAST(climb->stack).level : 0;
    Syntax node = {.kind = row->kind, .name = {row->spelling, place}, .extent = is_infix(row) ? climb->operand : place};
    PUSH(climb->stack, (Pending){PENDING_OPERATOR, row->fixity, MAX(row->level, outer), node, 0});
}

static void emit_top(Climb *climb) {
    Syntax node = POP(climb->stack).node;
    node.extent.length = climb->operand.offset + climb->operand.length - node.extent.offset;
    climb->operand = node.extent;
    // X[n] is n times X.
    for (uint32_t count = node.kind == SYNTAX_NEXT && node.count ? node.low : 1; count--;)
        PUSH(climb->parser->spec->nodes, node);
}

// The last node stands for all that has been read since `first`.
static Progress finish_operand(Climb *climb, Place first) {
    climb->operand = LAST(climb->parser->spec->nodes).extent = parser_span(climb->parser, first);
    return WANT_OPERATOR;
}

// The innermost open bracket, or null, after all operators inside it have been emitted.
static Pending *close_operators(Climb *climb) {
    while (climb->stack.size && LAST(climb->stack).kind == PENDING_OPERATOR)
        emit_top(climb);
    return climb->stack.size ? &LAST(climb->stack) : NULL;
}

// A word such as G or FOO is a name where no operand follows it.
static bool may_start_operand(const Grammar *grammar, Token token) {
    return token.kind != TOKEN_END &&
           (token.kind != TOKEN_SYMBOL || token_operator(grammar, token, false) || token_is(token, "(") ||
            token_is(token, "{") || (token.text[0] >= 'a' && token.text[0] <= 'z'));
}

static Progress open_call(Climb *climb, const Operator *function) {
    Parser *parser = climb->parser;
    Syntax node = {.kind = function ? function->kind : SYNTAX_CALL, .name = token_name(parser_advance(parser))};
    parser_advance(parser);
    if (!function && parser_accept(parser, ")")) {
        PUSH(parser->spec->nodes, node);
        return finish_operand(climb, node.name.place);
    }
    push_bracket(climb, PENDING_ARGUMENTS, node);
    return WANT_OPERAND;
}

static bool open_extension(Climb *climb) {
    Parser *parser = climb->parser;
    Syntax node = {.extent = parser->token.place};
    if (climb->grammar->extensions->at_concatenation(parser)) {
        push_bracket(climb, PENDING_ARGUMENTS,
                     (Syntax){.kind = SYNTAX_CONCATENATION, .name = token_name(parser_advance(parser))});
        return true;
    }
    uint32_t level = climb->grammar->extensions->parse_bounded(parser, &node);
    bool is_delay = level && !strcmp(node.name.text, "##");
    if (level)
        PUSH(climb->stack,
             (Pending){PENDING_OPERATOR, FIX_PREFIX,
                       climb->stack.size && !is_delay ? MAX(level, LAST(climb->stack).level) : level, node, 0});
    return level;
}

static Progress step_operand(Climb *climb) {
    Parser *parser = climb->parser;
    const Grammar *grammar = climb->grammar;
    Token token = parser->token;
    if (parser_accept(parser, "(")) {
        push_bracket(climb, PENDING_PARENTHESIS, (Syntax){.extent = token.place});
        return WANT_OPERAND;
    }
    if (grammar->extensions && open_extension(climb))
        return parser->diagnostics->error.size ? FAILED : WANT_OPERAND;
    const Operator *row = token_operator(grammar, token, false);
    if (row && token.kind == TOKEN_SYMBOL) {
        push_operator(climb, row, parser_advance(parser).place);
        return WANT_OPERAND;
    }
    if (token.kind == TOKEN_WORD && is_operator_run(grammar, token.text) &&
        may_start_operand(grammar, parser_peek(parser))) {
        for (uint32_t i = 0; token.text[i]; i++)
            push_operator(climb, letter_operator(grammar, token.text[i]),
                          (Place){parser->source, token.place.offset + i, 1});
        parser_advance(parser);
        return WANT_OPERAND;
    }
    if (token.kind == TOKEN_WORD && token_is(parser_peek(parser), "("))
        return open_call(climb, row);
    return grammar->parse_atom(parser) ? finish_operand(climb, token.place) : FAILED;
}

// Between the operator on top of the stack and the one that arrives.
static void note_grouping(Climb *climb, const Operator *row, Place place, bool earlier_first) {
    if (climb->warned || !climb->grammar->warn_of_grouping || !climb->stack.size ||
        LAST(climb->stack).kind != PENDING_OPERATOR)
        return;
    Syntax later = {.kind = row->kind, .name = {row->spelling, place}};
    climb->warned = climb->grammar->warn_of_grouping(climb->parser, &LAST(climb->stack).node, &later, earlier_first);
}

static Progress step_infix(Climb *climb, const Operator *row) {
    Token token = parser_advance(climb->parser);
    while (climb->stack.size && LAST(climb->stack).level >= row->level) {
        const Pending *top = &LAST(climb->stack);
        bool same_level = top->level == row->level && top->fixity != FIX_PREFIX;
        if (top->fixity == FIX_LAST) {
            report_error(climb->parser->diagnostics, token.place,
                         "the '%s' before this '%s' has no precedence in this dialect; add parentheses",
                         top->node.name.text, row->spelling);
            return FAILED;
        }
        if (same_level && row->fixity == FIX_UNCHAINED) {
            report_error(climb->parser->diagnostics, token.place,
                         "'%s' cannot be chained with the '%s' before it; use '&' or parentheses", row->spelling,
                         top->node.name.text);
            return FAILED;
        }
        if (same_level && row->fixity == FIX_DISPUTED)
            report_warning(climb->parser->diagnostics, token.place,
                           "this '%s' and the '%s' before it are grouped to the left, but other tools group them to "
                           "the right; add parentheses",
                           row->spelling, top->node.name.text);
        else if (same_level && row->fixity != FIX_LEFT)
            break;
        note_grouping(climb, row, token.place, true);
        emit_top(climb);
    }
    note_grouping(climb, row, token.place, false);
    push_operator(climb, row, token.place);
    if (row->fixity == FIX_RIGHT_NEXT)
        PUSH(climb->stack,
             (Pending){PENDING_OPERATOR,
                       FIX_PREFIX,
                       row->level - 1,
                       {.kind = SYNTAX_NEXT, .name = {"X", token.place}, .extent = climb->parser->token.place},
                       0});
    if (row->fixity == FIX_CHOICE)
        push_bracket(climb, PENDING_THEN, (Syntax){0});
    return WANT_OPERAND;
}

static Progress step_arguments(Climb *climb, Syntax *call) {
    Parser *parser = climb->parser;
    call->count++;
    bool is_concatenation = call->kind == SYNTAX_CONCATENATION;
    bool more = call->kind == SYNTAX_CALL || is_concatenation || call->count < syntax_arity(call);
    if (more && parser_accept(parser, ","))
        return WANT_OPERAND;
    if (!parser_accept(parser, is_concatenation ? "}" : ")")) {
        parser_expected(parser, is_concatenation ? "an operator, ',' or '}'"
                                : more           ? "an operator, ',' or ')'"
                                                 : "an operator or ')'");
        return FAILED;
    }
    Syntax node = POP(climb->stack).node;
    PUSH(parser->spec->nodes, node);
    return finish_operand(climb, node.name.place);
}

static Progress step_operator(Climb *climb) {
    Parser *parser = climb->parser;
    const Operator *row = token_operator(climb->grammar, parser->token, true);
    if (row && (parser->token.kind != TOKEN_WORD || !token_is(parser_peek(parser), "[")))
        return step_infix(climb, row);
    Pending *bracket = close_operators(climb);
    if (!bracket)
        return FINISHED;
    if (bracket->kind == PENDING_ARGUMENTS)
        return step_arguments(climb, &bracket->node);
    bool then = POP(climb->stack).kind == PENDING_THEN;
    if (!parser_accept(parser, then ? ":" : ")")) {
        parser_expected(parser, then ? "an operator or ':'" : "an operator or ')'");
        return FAILED;
    }
    if (then)
        return WANT_OPERAND;
    if (climb->grammar->extensions && !climb->grammar->extensions->parse_suffix(parser, bracket->first))
        return FAILED;
    climb->operand = parser_span(parser, bracket->node.extent);
    return WANT_OPERATOR;
}

bool parse_expression(Parser *parser, const Grammar *grammar, Expression *expression) {
    Climb climb = {.parser = parser, .grammar = grammar};
    expression->first = parser->spec->nodes.size;
    Progress progress = WANT_OPERAND;
    while (progress == WANT_OPERAND || progress == WANT_OPERATOR)
        progress = progress == WANT_OPERAND ? step_operand(&climb) : step_operator(&climb);
    expression->end = parser->spec->nodes.size;
    RELEASE(climb.stack);
    return progress == FINISHED;
}
