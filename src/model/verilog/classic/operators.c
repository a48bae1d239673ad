// Yosys's operators on whole words. Where Verilog gives x, the result is free.
#include "circuit/word.h"
#include "model/verilog/classic/translator.h"

typedef struct {
    Arithmetic arithmetic;
    const Cell *cell;
    Lits a, b;
    bool a_signed, b_signed;
    uint32_t width; // of the result
} Operation;

static Word operand(Operation *operation, const Lits *bits, bool is_signed, uint32_t most_bits) {
    return word_from_bits(&operation->arithmetic, bits->items, MIN(bits->size, most_bits),
                          is_signed && bits->size && bits->size <= most_bits);
}

static Lit free_unless(Circuit *circuit, Lit defined, Lit value) {
    return defined == LIT_TRUE ? value : circuit_choose(circuit, defined, value, circuit_add_input(circuit));
}

static Lit parity(Circuit *circuit, const Lits *bits) {
    Lit odd = LIT_FALSE;
    EACH (bit, *bits)
        odd = circuit_xor(circuit, odd, *bit);
    return odd;
}

static Lit reduce(const Operation *operation) {
    Circuit *circuit = operation->arithmetic.circuit;
    CellKind kind = operation->cell->kind;
    if (kind == CELL_ALL)
        return circuit_all(circuit, &operation->a);
    if (kind == CELL_ODD || kind == CELL_EVEN)
        return lit_not_if(parity(circuit, &operation->a), kind == CELL_EVEN);
    Lit a = circuit_any(circuit, &operation->a);
    Lit b = circuit_any(circuit, &operation->b);
    return kind == CELL_BOTH ? circuit_and(circuit, a, b) : lit_not_if(circuit_or(circuit, a, b), kind == CELL_NONE);
}

static bool spells_x(const Cell *cell, const char *port) {
    const json_t *nets = cell_port(cell, port);
    for (uint32_t i = 0; i < nets_width(nets); i++)
        if (nets_at(nets, i) == NET_UNDEFINED)
            return true;
    return false;
}

// Signals are 0 or 1, so none is identical to x; $isunknown asks that.
static Lit compare(Operation *operation) {
    Arithmetic *arithmetic = &operation->arithmetic;
    CellKind kind = operation->cell->kind;
    if (kind <= CELL_DISTINCT && spells_x(operation->cell, "A") != spells_x(operation->cell, "B"))
        return lit_constant(kind == CELL_DISTINCT);
    Word a = operand(operation, &operation->a, operation->a_signed, UINT32_MAX);
    Word b = operand(operation, &operation->b, operation->b_signed, UINT32_MAX);
    if (kind == CELL_LESS || kind == CELL_AT_LEAST)
        return lit_not_if(word_less(arithmetic, a, b), kind == CELL_AT_LEAST);
    if (kind == CELL_GREATER || kind == CELL_AT_MOST)
        return lit_not_if(word_less(arithmetic, b, a), kind == CELL_AT_MOST);
    return lit_not_if(word_equal(arithmetic, a, b), kind == CELL_UNEQUAL || kind == CELL_DISTINCT);
}

static Word truncate_word(Operation *operation, Word word) {
    return word.width > operation->width ? word_from_bits(&operation->arithmetic, word.bits, operation->width, false)
                                         : word;
}

// By squaring, for an exponent that is not negative.
static Word power(Operation *operation, Word base) {
    Arithmetic *arithmetic = &operation->arithmetic;
    Word result = word_from_digits(arithmetic, "1", 10);
    EACH (bit, operation->b) {
        Word product = truncate_word(operation, word_multiply(arithmetic, result, base));
        result = word_choose(arithmetic, *bit, product, result);
        base = truncate_word(operation, word_multiply(arithmetic, base, base));
    }
    return result;
}

static Word exact_result(Operation *operation, Word a, Word b) {
    Arithmetic *arithmetic = &operation->arithmetic;
    switch (operation->cell->kind) {
    case CELL_NEGATE:
        return word_negate(arithmetic, a);
    case CELL_ADD:
        return word_add(arithmetic, a, b);
    case CELL_SUBTRACT:
        return word_subtract(arithmetic, a, b);
    case CELL_MULTIPLY:
        return word_multiply(arithmetic, a, b);
    case CELL_DIVIDE:
        return word_divide(arithmetic, a, b);
    case CELL_REMAINDER:
        return word_remainder(arithmetic, a, b);
    default:
        return power(operation, a);
    }
}

// Null, or what is not supported.
static const char *calculate(Operation *operation, Lits *result) {
    Circuit *circuit = operation->arithmetic.circuit;
    CellKind kind = operation->cell->kind;
    bool divides = kind == CELL_DIVIDE || kind == CELL_REMAINDER;
    Word a = operand(operation, &operation->a, operation->a_signed, divides ? UINT32_MAX : operation->width);
    Word b = operand(operation, &operation->b, operation->b_signed, divides ? UINT32_MAX : operation->width);
    if (kind >= CELL_MULTIPLY && word_product_is_too_large(a, b))
        return "a multiplication or division of such wide words";
    if (kind == CELL_POWER && operation->b_signed && LAST(operation->b) != LIT_FALSE)
        return "** with an exponent that can be negative";
    Word value = exact_result(operation, a, b);
    Lit defined = divides ? circuit_any(circuit, &operation->b) : LIT_TRUE;
    for (uint32_t i = 0; i < operation->width; i++)
        PUSH(*result, free_unless(circuit, defined, word_bit(value, i)));
    return NULL;
}

// Right by B, or left where B is negative.
static void shift_either_way(Operation *operation, Lits *bits) {
    Arithmetic *arithmetic = &operation->arithmetic;
    Word amount = operand(operation, &operation->b, operation->b_signed, UINT32_MAX);
    Lits left = {0};
    APPEND(left, bits->items, bits->size);
    bits_shift(arithmetic->circuit, bits, amount, false, LIT_FALSE);
    if (word_sign(amount) != LIT_FALSE)
        bits_shift(arithmetic->circuit, &left, word_negate(arithmetic, amount), true, LIT_FALSE);
    for (uint32_t i = 0; i < bits->size; i++)
        bits->items[i] = circuit_choose(arithmetic->circuit, word_sign(amount), left.items[i], bits->items[i]);
    RELEASE(left);
}

// What a part-select takes from outside the word is x.
static void free_outside(Operation *operation, Lits *result) {
    Lits inside = {0};
    EXTEND(inside, operation->a.size, LIT_TRUE);
    EXTEND(inside, operation->width, LIT_FALSE);
    shift_either_way(operation, &inside);
    for (uint32_t i = 0; i < operation->width; i++)
        result->items[i] = free_unless(operation->arithmetic.circuit, inside.items[i], result->items[i]);
    RELEASE(inside);
}

static void shift(Operation *operation, Lits *result) {
    CellKind kind = operation->cell->kind;
    Lit sign = operation->a_signed && operation->a.size ? LAST(operation->a) : LIT_FALSE;
    APPEND(*result, operation->a.items, operation->a.size);
    EXTEND(*result, operation->width, sign);
    if (kind == CELL_SHIFT || kind == CELL_PART)
        shift_either_way(operation, result);
    else
        bits_shift(operation->arithmetic.circuit, result, operand(operation, &operation->b, false, UINT32_MAX),
                   kind == CELL_LEFT, kind == CELL_RIGHT_SIGNED ? sign : LIT_FALSE);
    if (kind == CELL_PART)
        free_outside(operation, result);
}

bool operator_apply(Translator *translator, const Cell *cell, Lits *result) {
    Operation operation = {.arithmetic = {.circuit = translator->circuit},
                           .cell = cell,
                           .a_signed = cell_number(cell, "A_SIGNED"),
                           .b_signed = cell_number(cell, "B_SIGNED"),
                           .width = nets_width(cell->result)};
    // Either may add inputs, so their order is fixed.
    operation.a = translator_port(translator, cell, "A");
    operation.b = translator_port(translator, cell, "B");
    const char *refused = NULL;
    if (cell->kind <= CELL_EITHER)
        PUSH(*result, reduce(&operation));
    else if (cell->kind <= CELL_AT_LEAST)
        PUSH(*result, compare(&operation));
    else if (cell->kind <= CELL_POWER)
        refused = calculate(&operation, result);
    else
        shift(&operation, result);
    RELEASE(operation.a);
    RELEASE(operation.b);
    arena_free(&operation.arithmetic.arena);
    return !refused || report_error(translator->netlist.diagnostics, (Place){0}, "%s: %s is not supported",
                                    translator->netlist.name, refused);
}
