// Operators on the bits of words. A word is a number in two's complement of any length, so only those that need the
// top end of a word ask for its width.
#include "spec/binding/binder.h"

Value binder_sized(Binder *binder, const Lit *bits, uint32_t width, bool is_signed) {
    Value value = width == 1 && !is_signed ? bit_value(bits[0])
                                           : word_value(word_from_bits(&binder->arithmetic, bits, width, is_signed));
    value.width = width;
    value.is_signed = is_signed;
    return value;
}

static bool has_several_bits(const Value *value) {
    return value->kind == VALUE_WORD && (!word_is_bit(value->word) || value->width > 1);
}

bool is_bitwise(const Syntax *node, const Value *operands) {
    switch (node->kind) {
    case SYNTAX_CONCATENATION:
    case SYNTAX_SHIFT_LEFT:
    case SYNTAX_SHIFT_RIGHT:
    case SYNTAX_SHIFT_SIGNED:
        return true;
    case SYNTAX_COMPLEMENT:
        return has_several_bits(operands);
    case SYNTAX_AND:
    case SYNTAX_OR:
    case SYNTAX_XOR:
        return node->name.place.length != strlen("&&") && operands[0].kind == VALUE_WORD &&
               operands[1].kind == VALUE_WORD && (has_several_bits(&operands[0]) || has_several_bits(&operands[1]));
    default:
        return false;
    }
}

static bool check_sized(Binder *binder, const Value *value, Word *word) {
    return binder_number(binder, value, word) &&
           (value->width || report_error(binder->diagnostics, value->place,
                                         "this value has no width; only signals, their slices, sized literals such as "
                                         "8'd3 and bitwise operations on those have one"));
}

static bool concatenate(Binder *binder, const Syntax *node, const Value *operands, Lits *bits, Value *result) {
    for (uint32_t i = node->count; i--;) {
        Word word = {0};
        if (!check_sized(binder, &operands[i], &word))
            return false;
        for (uint32_t bit = 0; bit < operands[i].width && bits->size <= WORD_WIDTH_LIMIT; bit++)
            PUSH(*bits, word_bit(word, bit));
    }
    *result = binder_sized(binder, bits->items, bits->size, false);
    return true;
}

static bool complement(Binder *binder, const Value *operand, Lits *bits, Value *result) {
    Word word = {0};
    if (!check_sized(binder, operand, &word))
        return false;
    for (uint32_t bit = 0; bit < operand->width; bit++)
        PUSH(*bits, lit_not(word_bit(word, bit)));
    *result = binder_sized(binder, bits->items, bits->size, operand->is_signed);
    return true;
}

// The result keeps a width if it is sure to fit: that of both operands, or of the one beside a number that fits.
static void combine(Binder *binder, SyntaxKind kind, const Value *operands, Lits *bits, Value *result) {
    Lit (*gate)(Circuit *, Lit, Lit) = kind == SYNTAX_AND ? circuit_and : kind == SYNTAX_OR ? circuit_or : circuit_xor;
    Word left = operands[0].word;
    Word right = operands[1].word;
    for (uint32_t bit = 0; bit < MAX(left.width, right.width); bit++)
        PUSH(*bits, gate(binder->arithmetic.circuit, word_bit(left, bit), word_bit(right, bit)));
    *result = word_value(word_from_bits(&binder->arithmetic, bits->items, bits->size, true));
    uint32_t width = MAX(operands[0].width, operands[1].width);
    result->is_signed = word_sign(result->word) != LIT_FALSE;
    result->width = result->word.width <= width + !result->is_signed ? width : 0;
}

// To the left nothing is lost, as in all arithmetic here. `>>` fills a signed word of known width with zeros.
static bool shift(Binder *binder, const Syntax *node, const Value *operands, Lits *bits, Value *result) {
    Word word = {0};
    Word amount = {0};
    if (!binder_number(binder, &operands[0], &word) || !binder_number(binder, &operands[1], &amount))
        return false;
    bool left = node->kind == SYNTAX_SHIFT_LEFT;
    if (word_sign(amount) != LIT_FALSE)
        return report_error(binder->diagnostics, operands[1].place, "the amount of a shift must not be negative");
    if (left && (!amount.range.known || amount.range.high > WORD_WIDTH_LIMIT))
        return report_error(binder->diagnostics, operands[1].place,
                            "this shift could pass the limit of %d bits; take a slice of the amount", WORD_WIDTH_LIMIT);
    bool fills_with_zeros = node->kind == SYNTAX_SHIFT_RIGHT && operands[0].width;
    uint32_t width = fills_with_zeros ? operands[0].width : word.width + (left ? (uint32_t)amount.range.high : 0);
    for (uint32_t bit = 0; bit < width; bit++)
        PUSH(*bits, word_bit(word, bit));
    bits_shift(binder->arithmetic.circuit, bits, amount, left, left || fills_with_zeros ? LIT_FALSE : word_sign(word));
    bool is_signed = !fills_with_zeros || operands[0].is_signed;
    *result = word_value(word_from_bits(&binder->arithmetic, bits->items, bits->size, is_signed));
    result->width = left ? 0 : operands[0].width;
    result->is_signed = operands[0].is_signed;
    return true;
}

bool binder_apply_bitwise(Binder *binder, const Syntax *node, const Value *operands, Value *result) {
    Lits bits = {0};
    bool ok = true;
    if (node->kind == SYNTAX_CONCATENATION)
        ok = concatenate(binder, node, operands, &bits, result);
    else if (node->kind == SYNTAX_COMPLEMENT)
        ok = complement(binder, operands, &bits, result);
    else if (node->kind == SYNTAX_AND || node->kind == SYNTAX_OR || node->kind == SYNTAX_XOR)
        combine(binder, node->kind, operands, &bits, result);
    else
        ok = shift(binder, node, operands, &bits, result);
    RELEASE(bits);
    return ok;
}
