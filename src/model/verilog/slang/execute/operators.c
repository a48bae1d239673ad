// The operators that read all of their operands. Where the standard gives x, the result is free.
#include "model/verilog/slang/execute/executor.h"

static Lit parity(Circuit *circuit, Value value) {
    Lit odd = LIT_FALSE;
    for (uint32_t i = 0; i < value.width; i++)
        odd = circuit_xor(circuit, odd, value.bits[i].value);
    return odd;
}

Value operate_unary(Executor *executor, const Construct *expression, Value operand) {
    ConstructKind kind = expression->kind;
    uint32_t width = expression->type->width;
    Lits lits = value_lits(executor, operand);
    switch (kind) {
    case SV_PLUS:
    case SV_NOT: {
        Value result = value_new(executor, operand.width);
        for (uint32_t i = 0; i < operand.width; i++)
            result.bits[i].value = lit_not_if(lits.items[i], kind == SV_NOT);
        return result;
    }
    case SV_MINUS:
        return value_of_word(executor, word_negate(&executor->arithmetic, value_word(executor, operand, false)), width);
    case SV_REDUCE_AND:
    case SV_REDUCE_NAND:
        return value_of_lit(executor, lit_not_if(circuit_all(executor->circuit, &lits), kind == SV_REDUCE_NAND), width);
    case SV_REDUCE_OR:
    case SV_REDUCE_NOR:
    case SV_LOGICAL_NOT:
        return value_of_lit(executor, lit_not_if(circuit_any(executor->circuit, &lits), kind != SV_REDUCE_OR), width);
    case SV_REDUCE_XOR:
    case SV_REDUCE_XNOR:
        return value_of_lit(executor, lit_not_if(parity(executor->circuit, operand), kind == SV_REDUCE_XNOR), width);
    default:
        return refuse(executor, expression, "this operator");
    }
}

static Value bitwise(Executor *executor, ConstructKind kind, Value left, Value right) {
    Circuit *circuit = executor->circuit;
    Value result = value_new(executor, left.width);
    for (uint32_t i = 0; i < left.width; i++) {
        Lit a = left.bits[i].value;
        Lit b = right.bits[i].value;
        result.bits[i].value = kind == SV_AND  ? circuit_and(circuit, a, b)
                               : kind == SV_OR ? circuit_or(circuit, a, b)
                                               : lit_not_if(circuit_xor(circuit, a, b), kind == SV_XNOR);
    }
    return result;
}

static Value free_unless(Executor *executor, Lit is_defined, Value value) {
    for (uint32_t i = 0; is_defined != LIT_TRUE && i < value.width; i++)
        value.bits[i].value =
            circuit_choose(executor->circuit, is_defined, value.bits[i].value, draft_unknown(executor->draft));
    return value;
}

static Word truncated(Executor *executor, Word word, uint32_t width) {
    return word.width > width ? word_from_bits(&executor->arithmetic, word.bits, width, false) : word;
}

// By squaring. With a negative exponent only 1 and -1 give anything but 0, and 0 gives x.
static Value power(Executor *executor, Word base, Word exponent, uint32_t width) {
    Arithmetic *arithmetic = &executor->arithmetic;
    Word one = word_of_integer(executor, 1);
    Word zero = word_of_integer(executor, 0);
    Word result = one;
    Word square = base;
    for (uint32_t i = 0; i + 1 < exponent.width; i++) {
        if (i)
            square = truncated(executor, word_multiply(arithmetic, square, square), width);
        if (exponent.bits[i] != LIT_FALSE)
            result = word_choose(arithmetic, exponent.bits[i],
                                 truncated(executor, word_multiply(arithmetic, result, square), width), result);
    }
    Lit is_unit = word_equal(arithmetic, word_absolute(arithmetic, base), one);
    Word inverse = word_choose(arithmetic, is_unit, word_choose(arithmetic, exponent.bits[0], base, one), zero);
    Lit is_undefined = circuit_and(executor->circuit, word_sign(exponent), word_equal(arithmetic, base, zero));
    return free_unless(executor, lit_not(is_undefined),
                       value_of_word(executor, word_choose(arithmetic, word_sign(exponent), inverse, result), width));
}

static Value multiplicative(Executor *executor, const Construct *expression, Word a, Word b) {
    Arithmetic *arithmetic = &executor->arithmetic;
    uint32_t width = expression->type->width;
    Word widest = {.width = width + 1};
    if (expression->kind == SV_POWER ? word_product_is_too_large(widest, widest) && b.width > 2 && a.width > 3
                                     : word_product_is_too_large(a, b))
        return refuse(executor, expression, "a multiplication or division of such wide words");
    if (expression->kind == SV_MULTIPLY)
        return value_of_word(executor, word_multiply(arithmetic, a, b), width);
    if (expression->kind == SV_POWER)
        return power(executor, a, b, width);
    Word result = expression->kind == SV_DIVIDE ? word_divide(arithmetic, a, b) : word_remainder(arithmetic, a, b);
    Lit by_zero = word_equal(arithmetic, b, word_of_integer(executor, 0));
    return free_unless(executor, lit_not(by_zero), value_of_word(executor, result, width));
}

// A shift moves z like any other digit.
static Value shift(Executor *executor, const Construct *expression, Value value, Value amount) {
    bool is_left = expression->kind == SV_SHIFT_LEFT || expression->kind == SV_SIGNED_LEFT;
    bool keeps_sign = expression->kind == SV_SIGNED_RIGHT && expression->type->is_signed;
    Bit filler = keeps_sign ? value.bits[value.width - 1] : bit_of(LIT_FALSE);
    Word distance = value_word(executor, amount, false);
    Lits values = value_lits(executor, value);
    Lits floating = value_lits(executor, value);
    for (uint32_t i = 0; i < value.width; i++)
        floating.items[i] = value.bits[i].floating;
    bits_shift(executor->circuit, &values, distance, is_left, filler.value);
    if (executor->draft->tree->spells_z)
        bits_shift(executor->circuit, &floating, distance, is_left, filler.floating);
    Value result = value_new(executor, value.width);
    for (uint32_t i = 0; i < value.width; i++)
        result.bits[i] = (Bit){values.items[i], executor->draft->tree->spells_z ? floating.items[i] : LIT_FALSE};
    return result;
}

static Lits keep_lits(Executor *executor, Value value, bool *is_constant) {
    Lit *lits = arena_allocate(&executor->draft->arena, value.width, sizeof(Lit));
    for (uint32_t i = 0; i < value.width; i++) {
        lits[i] = value.bits[i].value;
        *is_constant &= lit_is_constant(lits[i]);
    }
    return (Lits){lits, value.width, value.width};
}

static Value noted(Executor *executor, WordOperatorKind kind, const Construct *expression, Value left, Value right,
                   Value result) {
    int64_t ignored = 0;
    bool is_shift = kind == WORD_SHIFT_LEFT || kind == WORD_SHIFT_RIGHT;
    if (value_integer(right, false, &ignored) && (is_shift || value_integer(left, true, &ignored)))
        return result;
    bool is_constant = true;
    WordOperator entry = {kind, expression->kind != SV_SHIFT_RIGHT && expression->parts[0]->type->is_signed};
    entry.result = keep_lits(executor, result, &is_constant);
    if (is_constant)
        return result;
    entry.left = keep_lits(executor, left, &is_constant);
    entry.right = keep_lits(executor, right, &is_constant);
    PUSH(executor->draft->operators, entry);
    return result;
}

static Value calculate(Executor *executor, const Construct *expression, Value left, Value right) {
    Arithmetic *arithmetic = &executor->arithmetic;
    ConstructKind kind = expression->kind;
    uint32_t width = expression->type->width;
    Word a = value_word(executor, left, expression->parts[0]->type->is_signed);
    Word b = value_word(executor, right, expression->parts[1]->type->is_signed);
    switch (kind) {
    case SV_ADD:
        return noted(executor, WORD_ADD, expression, left, right,
                     value_of_word(executor, word_add(arithmetic, a, b), width));
    case SV_SUBTRACT:
        return noted(executor, WORD_SUBTRACT, expression, left, right,
                     value_of_word(executor, word_subtract(arithmetic, a, b), width));
    case SV_MULTIPLY:
    case SV_DIVIDE:
    case SV_REMAINDER:
        return noted(executor,
                     kind == SV_MULTIPLY ? WORD_MULTIPLY
                     : kind == SV_DIVIDE ? WORD_DIVIDE
                                         : WORD_REMAINDER,
                     expression, left, right, multiplicative(executor, expression, a, b));
    case SV_POWER:
        return multiplicative(executor, expression, a, b);
    case SV_LESS:
    case SV_AT_LEAST:
        return value_of_lit(executor, lit_not_if(word_less(arithmetic, a, b), kind == SV_AT_LEAST), width);
    case SV_GREATER:
    case SV_AT_MOST:
        return value_of_lit(executor, lit_not_if(word_less(arithmetic, b, a), kind == SV_AT_MOST), width);
    default:
        return refuse(executor, expression, "this operator");
    }
}

Value operate_binary(Executor *executor, const Construct *expression, Value left, Value right) {
    ConstructKind kind = expression->kind;
    if (!left.width || !right.width)
        return refuse(executor, expression, "this operator on such values");
    if (kind == SV_SHIFT_LEFT || kind == SV_SIGNED_LEFT || kind == SV_SHIFT_RIGHT || kind == SV_SIGNED_RIGHT)
        return noted(executor, kind == SV_SHIFT_LEFT || kind == SV_SIGNED_LEFT ? WORD_SHIFT_LEFT : WORD_SHIFT_RIGHT,
                     expression, left, right, shift(executor, expression, left, right));
    if (left.width != right.width && kind != SV_POWER)
        return refuse(executor, expression, "this operator on values of different sizes");
    if (kind == SV_AND || kind == SV_OR || kind == SV_XOR || kind == SV_XNOR)
        return bitwise(executor, kind, left, right);
    if (kind == SV_EQUAL || kind == SV_UNEQUAL)
        return value_of_lit(executor, lit_not_if(value_equal(executor, left, right), kind == SV_UNEQUAL),
                            expression->type->width);
    return calculate(executor, expression, left, right);
}

Value stream(Executor *executor, Value value, uint32_t slice, bool is_undoing) {
    if (!slice)
        return value;
    Value result = value_new(executor, value.width);
    for (uint32_t low = 0; low < value.width; low += slice) {
        uint32_t size = MIN(slice, value.width - low);
        uint32_t high = value.width - low - size;
        memcpy(result.bits + (is_undoing ? low : high), value.bits + (is_undoing ? high : low), size * sizeof(Bit));
    }
    return result;
}
