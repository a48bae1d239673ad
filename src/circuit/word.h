// Arithmetic on mathematical integers over a circuit. A result has as many bits as it needs, so nothing wraps.
#ifndef HYPERLIVE_CIRCUIT_WORD_H
#define HYPERLIVE_CIRCUIT_WORD_H

#include "circuit/circuit.h"

// The readers of users' files enforce these, with word_is_too_wide and word_product_is_too_large.
enum {
    WORD_WIDTH_LIMIT = 1 << 16,
    WORD_PRODUCT_LIMIT = 1 << 20, // on the product of the widths in a multiplication or division
};

typedef struct {
    int64_t low, high;
    bool known; // false if the bounds would not fit
} Range;

// Never changed once made, and valid as long as the arena of its Arithmetic.
typedef struct {
    const Lit *bits; // two's complement, least significant first; the last is the sign and stands for all higher bits
    uint32_t width;  // at least 1
    Range range;     // holds whatever the circuit's inputs and latches are; it keeps long sums narrow
} Word;

// Set `circuit`, leave the arena zero, and free the arena at the end.
typedef struct {
    Circuit *circuit;
    Arena arena;
} Arithmetic;

static inline Lit word_bit(Word word, uint32_t position) { return word.bits[MIN(position, word.width - 1)]; }
static inline Lit word_sign(Word word) { return word.bits[word.width - 1]; }
static inline bool word_is_zero(Word word) { return word.width == 1 && word.bits[0] == LIT_FALSE; }
// Whether it is plainly 0 or 1.
static inline bool word_is_bit(Word word) { return word.width <= 2 && word_sign(word) == LIT_FALSE; }
static inline bool word_is_too_wide(Word word) { return word.width - 1 > WORD_WIDTH_LIMIT; }
static inline bool word_product_is_too_large(Word a, Word b) {
    return (uint64_t)(a.width - 1) * (b.width - 1) > WORD_PRODUCT_LIMIT;
}

Word word_from_bits(Arithmetic *arithmetic, const Lit *bits, uint32_t width, bool is_signed);
// `digits` are valid in `base`, which is at most 16. Time is quadratic in their number.
Word word_from_digits(Arithmetic *arithmetic, const char *digits, uint32_t base);

Word word_add(Arithmetic *arithmetic, Word a, Word b);
Word word_subtract(Arithmetic *arithmetic, Word a, Word b);
Word word_negate(Arithmetic *arithmetic, Word a);
Word word_absolute(Arithmetic *arithmetic, Word a);
Word word_multiply(Arithmetic *arithmetic, Word a, Word b);
// Rounds towards zero; a / 0 is 0.
Word word_divide(Arithmetic *arithmetic, Word a, Word b);
// a - a / b * b, which has the sign of a.
Word word_remainder(Arithmetic *arithmetic, Word a, Word b);
Word word_choose(Arithmetic *arithmetic, Lit condition, Word then, Word otherwise);

// A plain conjunction of circuit_equal, bit by bit.
Lit word_equal(Arithmetic *arithmetic, Word a, Word b);
Lit word_less(Arithmetic *arithmetic, Word a, Word b);

// A barrel shifter, in place. It ignores the sign of `amount`.
void bits_shift(Circuit *circuit, Lits *bits, Word amount, bool left, Lit filler);

#endif
