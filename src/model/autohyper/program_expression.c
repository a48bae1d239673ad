// The expressions of Boolean programs. Their values are vectors of bits, from index 0 up.
#include "base/nearest.h"
#include "circuit/word.h"
#include "model/autohyper/program.h"

bool program_descend(Program *program) {
    return ++program->depth <= PROGRAM_NESTING_LIMIT ||
           report_error(program->scanner.diagnostics, scanner_place(&program->scanner),
                        "this is nested more deeply than the limit of %d", PROGRAM_NESTING_LIMIT);
}

bool program_parse_variable(Program *program, const char *expected, uint32_t *variable) {
    Place name = {0};
    if (!scanner_accept_name(&program->scanner, &name))
        return scanner_expected(&program->scanner, expected);
    *variable = table_find(&program->names, place_text(name), name.length);
    if (*variable != NO_INDEX)
        return true;
    Nearest nearest = {.wanted = arena_string(&program->model->arena, place_text(name), name.length)};
    EACH (key, program->names.keys)
        nearest_offer(&nearest, key->bytes);
    return report_error(program->scanner.diagnostics, name, "'%s' is not declared%s", nearest.wanted, nearest.hint);
}

static bool check_width(const Program *program, uint64_t width, Place place) {
    return width <= WORD_WIDTH_LIMIT || report_error(program->scanner.diagnostics, place,
                                                     "this value is wider than the limit of %d bits", WORD_WIDTH_LIMIT);
}

// `n * e` repeats all of the expression to its right.
static bool parse_repetition(Program *program, Lits *value) {
    Scanner *scanner = &program->scanner;
    Place place = scanner_place(scanner);
    uint32_t count = 0;
    Lits once = {0};
    bool ok = scanner_number(scanner, "a number", &count) &&
              (scanner_accept(scanner, "*") || scanner_expected(scanner, "'*' after a number, as in '2 * true'")) &&
              program_parse_expression(program, &once) && check_width(program, (uint64_t)count * once.size, place);
    for (uint32_t i = 0; ok && once.size && i < count; i++)
        APPEND(*value, once.items, once.size);
    RELEASE(once);
    return ok;
}

static bool parse_term(Program *program, Lits *value) {
    Scanner *scanner = &program->scanner;
    if (scanner_accept(scanner, "("))
        return program_parse_expression(program, value) && scanner_expect(scanner, ")");
    if (scanner_at_number(scanner))
        return parse_repetition(program, value);
    bool truth = scanner_accept(scanner, "true");
    if (truth || scanner_accept(scanner, "false")) {
        PUSH(*value, lit_constant(truth));
        return true;
    }
    uint32_t variable = 0;
    if (!program_parse_variable(program, "an expression", &variable))
        return false;
    APPEND(*value, program->variables.items[variable].items, program->variables.items[variable].size);
    return true;
}

static bool parse_negation(Program *program, Lits *value) {
    bool negated = false;
    while (scanner_accept(&program->scanner, "!"))
        negated = !negated;
    bool ok = parse_term(program, value);
    EACH (bit, *value)
        *bit = lit_not_if(*bit, negated);
    return ok;
}

typedef bool OperandParser(Program *program, Lits *value);

static bool parse_bitwise(Program *program, const char *spelling, Lit (*gate)(Circuit *, Lit, Lit),
                          OperandParser *parse_operand, Lits *value) {
    bool ok = parse_operand(program, value);
    while (ok && scanner_at(&program->scanner, spelling)) {
        Place place = scanner_place(&program->scanner);
        Lits right = {0};
        ok = scanner_expect(&program->scanner, spelling) && parse_operand(program, &right) &&
             (right.size == value->size ||
              report_error(program->scanner.diagnostics, place, "the operands of '%s' have the widths %u and %u",
                           spelling, value->size, right.size));
        for (uint32_t i = 0; ok && i < right.size; i++)
            value->items[i] = gate(program->model->circuit, value->items[i], right.items[i]);
        RELEASE(right);
    }
    return ok;
}

static bool parse_conjunction(Program *program, Lits *value) {
    return parse_bitwise(program, "&", circuit_and, parse_negation, value);
}

static bool parse_disjunction(Program *program, Lits *value) {
    return parse_bitwise(program, "|", circuit_or, parse_conjunction, value);
}

static bool parse_concatenation(Program *program, Lits *value) {
    Scanner *scanner = &program->scanner;
    if (!parse_disjunction(program, value))
        return false;
    Place place = scanner_place(scanner);
    if (!scanner_accept(scanner, "@"))
        return true;
    Lits upper = {0};
    bool ok = parse_disjunction(program, &upper) && check_width(program, value->size + upper.size, place);
    APPEND(*value, upper.items, upper.size);
    RELEASE(upper);
    if (ok && scanner_at(scanner, "@"))
        return report_error(scanner->diagnostics, scanner_place(scanner), "'@' cannot be chained; add parentheses");
    if (ok && scanner_at(scanner, "["))
        report_warning(scanner->diagnostics, scanner_place(scanner),
                       "in a Boolean program 'a @ b[i]' means '(a @ b)[i]'; add parentheses");
    return ok;
}

// An index applies to the whole expression on its left, and ends it.
static bool parse_index(Program *program, Lits *value) {
    Scanner *scanner = &program->scanner;
    Place place = scanner_place(scanner);
    uint32_t low = 0;
    if (!scanner_accept(scanner, "["))
        return true;
    if (!scanner_number(scanner, "an index", &low))
        return false;
    uint32_t high = low;
    if ((scanner_accept(scanner, ",") && !scanner_number(scanner, "an index", &high)) || !scanner_expect(scanner, "]"))
        return false;
    if (low > high || high >= value->size)
        return report_error(scanner->diagnostics, scanner_span(scanner, place),
                            "this is out of range for the expression on its left, which has width %u", value->size);
    value->size = high - low + 1;
    memmove(value->items, value->items + low, value->size * sizeof(Lit));
    return true;
}

bool program_parse_expression(Program *program, Lits *value) {
    bool ok = program_descend(program) && parse_concatenation(program, value) && parse_index(program, value);
    program->depth--;
    return ok;
}
