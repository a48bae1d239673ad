// Rows of bits, and their conversion to and from numbers.
#include "model/verilog/slang/execute/executor.h"

Bit bit_choose(Circuit *circuit, Lit condition, Bit then, Bit otherwise) {
    if (lit_is_constant(condition))
        return condition == LIT_TRUE ? then : otherwise;
    Lit value = circuit_choose(circuit, condition, then.value, otherwise.value);
    return (Bit){value, circuit_choose(circuit, condition, then.floating, otherwise.floating)};
}

Value value_new(Executor *executor, uint32_t width) {
    return (Value){arena_allocate(&executor->arithmetic.arena, width, sizeof(Bit)), width};
}

Value value_of_lit(Executor *executor, Lit lit, uint32_t width) {
    Value value = value_new(executor, width);
    if (width)
        value.bits[0].value = lit;
    return value;
}

Value value_of_word(Executor *executor, Word word, uint32_t width) {
    Value value = value_new(executor, width);
    for (uint32_t i = 0; i < width; i++)
        value.bits[i].value = word_bit(word, i);
    return value;
}

Value value_of_digits(Executor *executor, const char *digits, uint32_t width, uint32_t offset, uint32_t count) {
    Value value = value_new(executor, count);
    for (uint32_t i = 0; i < count; i++) {
        char digit = digits[width - 1 - offset - i];
        if (digit == '0' || digit == '1')
            value.bits[i].value = lit_constant(digit == '1');
        else
            value.bits[i] = (Bit){draft_add_leaf(executor->draft, LEAF_SPELT_X, 0), lit_constant(digit == 'z')};
    }
    return value;
}

Value value_default(Executor *executor, const DataType *type) {
    Value value = value_new(executor, type->width);
    for (uint32_t i = 0; i < type->width; i++)
        if (!type_is_two_state_at(type, i))
            value.bits[i].value = draft_unknown(executor->draft);
    return value;
}

Value value_resize(Executor *executor, Value value, uint32_t width, bool is_signed) {
    if (width <= value.width)
        return (Value){value.bits, width};
    Value wider = value_new(executor, width);
    for (uint32_t i = 0; i < (is_signed && value.width ? width : value.width); i++)
        wider.bits[i] = value.bits[MIN(i, value.width - 1)];
    return wider;
}

Value value_choose(Executor *executor, Lit condition, Value then, Value otherwise) {
    assert(then.width == otherwise.width);
    Value value = value_new(executor, then.width);
    for (uint32_t i = 0; i < value.width; i++)
        value.bits[i] = bit_choose(executor->circuit, condition, then.bits[i], otherwise.bits[i]);
    return value;
}

Lits value_lits(Executor *executor, Value value) {
    Lit *lits = arena_allocate(&executor->arithmetic.arena, value.width, sizeof(Lit));
    for (uint32_t i = 0; i < value.width; i++)
        lits[i] = value.bits[i].value;
    return (Lits){lits, value.width, value.width};
}

Word value_word(Executor *executor, Value value, bool is_signed) {
    return word_from_bits(&executor->arithmetic, value_lits(executor, value).items, value.width,
                          is_signed && value.width);
}

Word word_of_integer(Executor *executor, int64_t integer) {
    Lit bits[64];
    for (uint32_t i = 0; i < COUNT(bits); i++)
        bits[i] = lit_constant((uint64_t)integer >> i & 1);
    return word_from_bits(&executor->arithmetic, bits, COUNT(bits), true);
}

Lit value_any(Executor *executor, Value value) {
    Lits lits = value_lits(executor, value);
    return circuit_any(executor->circuit, &lits);
}

Lit value_equal(Executor *executor, Value a, Value b) {
    assert(a.width == b.width);
    Lit equal = LIT_TRUE;
    for (uint32_t i = a.width; i--;)
        equal =
            circuit_and(executor->circuit, equal, circuit_equal(executor->circuit, a.bits[i].value, b.bits[i].value));
    return equal;
}

bool value_integer(Value value, bool is_signed, int64_t *integer) {
    Lit sign = is_signed && value.width ? value.bits[value.width - 1].value : LIT_FALSE;
    uint64_t bits = sign == LIT_TRUE ? UINT64_MAX : 0;
    for (uint32_t i = value.width; i--;) {
        Lit lit = value.bits[i].value;
        if (!lit_is_constant(lit) || (i >= 62 && lit != sign))
            return false;
        bits = bits << 1 | (lit == LIT_TRUE);
    }
    *integer = (int64_t)bits;
    return true;
}
