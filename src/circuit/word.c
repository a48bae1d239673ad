#include "circuit/word.h"

// Known ranges stay within this many bits, so adding or negating their bounds cannot overflow.
enum { RANGE_WIDTH = 62 };

static const Range UNKNOWN_RANGE = {0};

static uint32_t bits_needed(int64_t value) { return 64 - (uint32_t)__builtin_clrsbll(value); }

static uint32_t range_width(Range range) { return MAX(bits_needed(range.low), bits_needed(range.high)); }

static Range range_between(int64_t low, int64_t high, bool known) {
    Range range = {low, high, true};
    return known && range_width(range) <= RANGE_WIDTH ? range : UNKNOWN_RANGE;
}

static int64_t range_magnitude(Range range) { return MAX(-range.low, range.high); }

static Range range_of_bits(const Lit *bits, uint32_t width) {
    if (width > RANGE_WIDTH)
        return UNKNOWN_RANGE;
    Range range = {.known = true};
    for (uint32_t i = 0; i < width; i++) {
        int64_t weight = i + 1 < width ? INT64_C(1) << i : -(INT64_C(1) << i);
        range.low += bits[i] == LIT_TRUE || (bits[i] != LIT_FALSE && weight < 0) ? weight : 0;
        range.high += bits[i] == LIT_TRUE || (bits[i] != LIT_FALSE && weight > 0) ? weight : 0;
    }
    return range;
}

static Range range_of_product(Range a, Range b) {
    if (!a.known || !b.known || range_width(a) + range_width(b) > 64)
        return UNKNOWN_RANGE;
    const int64_t corners[] = {a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high};
    int64_t low = corners[0];
    int64_t high = corners[0];
    for (size_t i = 1; i < COUNT(corners); i++) {
        low = MIN(low, corners[i]);
        high = MAX(high, corners[i]);
    }
    return range_between(low, high, true);
}

// The bits of a result while they are worked out. They need to be right only modulo 2^width, because the result fits.
typedef struct {
    Lit *bits;
    uint32_t width;
    Range range;
} Draft;

// All zero. The result is to fit in `width` bits and lie in `range`.
static Draft draft(Arithmetic *arithmetic, uint32_t width, Range range) {
    if (range.known)
        width = MIN(width, range_width(range));
    return (Draft){arena_allocate(&arithmetic->arena, width, sizeof(Lit)), width, range};
}

static Word finish(Draft result) {
    if (result.range.known && (result.range.low >= 0 || result.range.high < 0))
        result.bits[result.width - 1] = lit_constant(result.range.high < 0);
    while (result.width > 1 && result.bits[result.width - 1] == result.bits[result.width - 2])
        result.width--;
    Range range = range_of_bits(result.bits, result.width);
    if (result.range.known)
        range = range_between(MAX(range.low, result.range.low), MIN(range.high, result.range.high), true);
    return (Word){result.bits, result.width, range};
}

Word word_from_bits(Arithmetic *arithmetic, const Lit *bits, uint32_t width, bool is_signed) {
    assert(width > 0 || !is_signed);
    Draft result = draft(arithmetic, width + !is_signed, UNKNOWN_RANGE);
    for (uint32_t i = 0; i < width; i++)
        result.bits[i] = bits[i];
    return finish(result);
}

static Word zero(Arithmetic *arithmetic) { return word_from_bits(arithmetic, NULL, 0, false); }

Word word_from_digits(Arithmetic *arithmetic, const char *digits, uint32_t base) {
    Indices limbs = {0};
    for (const char *digit = digits; *digit; digit++) {
        uint64_t carry = (uint64_t)(*digit <= '9' ? *digit - '0' : (*digit | 0x20) - 'a' + 10);
        EACH (limb, limbs) {
            carry += (uint64_t)*limb * base;
            *limb = (uint32_t)carry;
            carry >>= 32;
        }
        if (carry)
            PUSH(limbs, (uint32_t)carry);
    }
    Draft result = draft(arithmetic, 32 * limbs.size + 1, UNKNOWN_RANGE);
    for (uint32_t i = 0; i < 32 * limbs.size; i++)
        result.bits[i] = lit_constant(limbs.items[i / 32] >> i % 32 & 1);
    RELEASE(limbs);
    return finish(result);
}

// The sum bit of a full adder; updates the carry.
static Lit add_bits(Circuit *circuit, Lit a, Lit b, Lit *carry) {
    Lit differ = circuit_xor(circuit, a, b);
    Lit sum = circuit_xor(circuit, differ, *carry);
    Lit generated = circuit_and(circuit, a, b);
    *carry = circuit_or(circuit, generated, circuit_and(circuit, differ, *carry));
    return sum;
}

// a - b where `subtract` holds, else a + b.
static Word add_or_subtract(Arithmetic *arithmetic, Word a, Word b, Lit subtract, Range range) {
    Circuit *circuit = arithmetic->circuit;
    Draft result = draft(arithmetic, MAX(a.width, b.width) + 1, range);
    Lit carry = subtract;
    for (uint32_t i = 0; i < result.width; i++)
        result.bits[i] = add_bits(circuit, word_bit(a, i), circuit_xor(circuit, word_bit(b, i), subtract), &carry);
    return finish(result);
}

// For results that are never negative although their range is unknown.
static Word without_sign(Arithmetic *arithmetic, Word word) {
    return word.range.known && word.range.low >= 0 ? word
                                                   : word_from_bits(arithmetic, word.bits, word.width - 1, false);
}

Word word_add(Arithmetic *arithmetic, Word a, Word b) {
    Range range = range_between(a.range.low + b.range.low, a.range.high + b.range.high, a.range.known && b.range.known);
    return add_or_subtract(arithmetic, a, b, LIT_FALSE, range);
}

Word word_subtract(Arithmetic *arithmetic, Word a, Word b) {
    Range range = range_between(a.range.low - b.range.high, a.range.high - b.range.low, a.range.known && b.range.known);
    return add_or_subtract(arithmetic, a, b, LIT_TRUE, range);
}

Word word_negate(Arithmetic *arithmetic, Word a) { return word_subtract(arithmetic, zero(arithmetic), a); }

static Word negate_if(Arithmetic *arithmetic, Word a, Lit condition) {
    if (lit_is_constant(condition))
        return condition == LIT_TRUE ? word_negate(arithmetic, a) : a;
    Range range = range_between(-range_magnitude(a.range), range_magnitude(a.range), a.range.known);
    return add_or_subtract(arithmetic, zero(arithmetic), a, condition, range);
}

Word word_absolute(Arithmetic *arithmetic, Word a) {
    if (word_sign(a) == LIT_FALSE)
        return a;
    Range range = range_between(0, range_magnitude(a.range), a.range.known);
    return without_sign(arithmetic, add_or_subtract(arithmetic, zero(arithmetic), a, word_sign(a), range));
}

// Adds a shifted copy of `a` for each bit of `b`. The sign bit weighs negatively, so its copy is subtracted.
Word word_multiply(Arithmetic *arithmetic, Word a, Word b) {
    Circuit *circuit = arithmetic->circuit;
    if (a.width < b.width)
        SWAP(a, b);
    Draft result = draft(arithmetic, a.width + b.width, range_of_product(a.range, b.range));
    for (uint32_t shift = 0; shift < b.width; shift++) {
        if (b.bits[shift] == LIT_FALSE)
            continue;
        bool subtract = shift + 1 == b.width;
        Lit carry = lit_constant(subtract);
        for (uint32_t i = shift; i < result.width; i++) {
            Lit term = lit_not_if(circuit_and(circuit, word_bit(a, i - shift), b.bits[shift]), subtract);
            result.bits[i] = add_bits(circuit, result.bits[i], term, &carry);
        }
    }
    return finish(result);
}

typedef struct {
    Word quotient, remainder;
} Division;

// Long division of words that are not negative. With a zero divisor the result means nothing.
static Division divide_magnitudes(Arithmetic *arithmetic, Word a, Word b) {
    Circuit *circuit = arithmetic->circuit;
    Draft quotient = draft(arithmetic, a.width, UNKNOWN_RANGE);
    Lit *rest = NEW(Lit, b.width);
    Lit *reduced = NEW(Lit, b.width);
    for (uint32_t position = a.width - 1; position--;) {
        memmove(rest + 1, rest, (b.width - 1) * sizeof(Lit));
        rest[0] = a.bits[position];
        Lit fits = LIT_TRUE;
        for (uint32_t i = 0; i < b.width; i++)
            reduced[i] = add_bits(circuit, rest[i], lit_not(b.bits[i]), &fits);
        for (uint32_t i = 0; i + 1 < b.width; i++)
            rest[i] = circuit_choose(circuit, fits, reduced[i], rest[i]);
        quotient.bits[position] = fits;
    }
    Word remainder = word_from_bits(arithmetic, rest, MIN(a.width, b.width) - 1, false);
    free(rest);
    free(reduced);
    return (Division){finish(quotient), remainder};
}

static Division divide(Arithmetic *arithmetic, Word a, Word b) {
    Word dividend = word_absolute(arithmetic, a);
    return divide_magnitudes(arithmetic, dividend, word_absolute(arithmetic, b));
}

Word word_divide(Arithmetic *arithmetic, Word a, Word b) {
    Lit negative = circuit_xor(arithmetic->circuit, word_sign(a), word_sign(b));
    Word quotient = negate_if(arithmetic, divide(arithmetic, a, b).quotient, negative);
    Word nothing = zero(arithmetic);
    return word_choose(arithmetic, word_equal(arithmetic, b, nothing), nothing, quotient);
}

Word word_remainder(Arithmetic *arithmetic, Word a, Word b) {
    Word remainder = negate_if(arithmetic, divide(arithmetic, a, b).remainder, word_sign(a));
    return word_choose(arithmetic, word_equal(arithmetic, b, zero(arithmetic)), a, remainder);
}

Word word_choose(Arithmetic *arithmetic, Lit condition, Word then, Word otherwise) {
    if (lit_is_constant(condition))
        return condition == LIT_TRUE ? then : otherwise;
    Range range = range_between(MIN(then.range.low, otherwise.range.low), MAX(then.range.high, otherwise.range.high),
                                then.range.known && otherwise.range.known);
    Draft result = draft(arithmetic, MAX(then.width, otherwise.width), range);
    for (uint32_t i = 0; i < result.width; i++)
        result.bits[i] = circuit_choose(arithmetic->circuit, condition, word_bit(then, i), word_bit(otherwise, i));
    return finish(result);
}

Lit word_equal(Arithmetic *arithmetic, Word a, Word b) {
    Circuit *circuit = arithmetic->circuit;
    Lit equal = LIT_TRUE;
    for (uint32_t i = 0; i < MAX(a.width, b.width); i++)
        equal = circuit_and(circuit, equal, circuit_equal(circuit, word_bit(a, i), word_bit(b, i)));
    return equal;
}

// The highest bit that differs decides; in the sign bit, the word that has it set is the lesser.
Lit word_less(Arithmetic *arithmetic, Word a, Word b) {
    Circuit *circuit = arithmetic->circuit;
    uint32_t width = MAX(a.width, b.width);
    Lit less = LIT_FALSE;
    for (uint32_t i = 0; i < width; i++) {
        Lit a_low = lit_not_if(word_bit(a, i), i + 1 < width);
        Lit b_high = lit_not_if(word_bit(b, i), i + 1 == width);
        Lit kept = circuit_and(circuit, less, circuit_or(circuit, a_low, b_high));
        less = circuit_or(circuit, kept, circuit_and(circuit, a_low, b_high));
    }
    return less;
}

void bits_shift(Circuit *circuit, Lits *bits, Word amount, bool left, Lit filler) {
    for (uint32_t stage = 0; stage + 1 < amount.width; stage++) {
        uint32_t distance = stage < 31 ? 1U << stage : bits->size;
        for (uint32_t done = 0; done < bits->size; done++) {
            uint32_t i = left ? bits->size - 1 - done : done;
            Lit moved = distance < bits->size - done ? bits->items[left ? i - distance : i + distance] : filler;
            bits->items[i] = circuit_choose(circuit, amount.bits[stage], moved, bits->items[i]);
        }
    }
}
