// How the values of a variable are spelt in bits.
#include "model/smv/translator.h"

// In a domain of at most this many values, bits that always agree or always differ share a leaf.
enum { SMALL_DOMAIN = 64 };

typedef struct {
    Domain *domain;
    Lit *spelling;
    uint32_t *positions;
} Speller;

static Speller begin(Translator *translator, Type type, uint32_t width, bool is_signed) {
    Speller speller = {ALLOCATE(translator, Domain, 1), ALLOCATE(translator, Lit, width),
                       ALLOCATE(translator, uint32_t, width)};
    *speller.domain = (Domain){.type = type,
                               .is_signed = is_signed,
                               .width = width,
                               .spelling = speller.spelling,
                               .positions = speller.positions};
    return speller;
}

static Lit add_leaf(Speller speller, uint32_t position) {
    speller.positions[speller.domain->leaf_count] = position;
    return lit_of((Var)++speller.domain->leaf_count);
}

const Domain *smv_domain_of_word(Translator *translator, Type type) {
    Speller speller = begin(translator, type, type.width, type.kind == TYPE_SIGNED);
    for (uint32_t i = 0; i < type.width; i++)
        speller.spelling[i] = add_leaf(speller, i);
    speller.domain->is_full = true;
    return speller.domain;
}

static int compare_intervals(const void *left, const void *right) {
    const Interval *a = left;
    const Interval *b = right;
    return (a->low > b->low) - (a->low < b->low);
}

static uint32_t merge_intervals(Interval *intervals, uint32_t count) {
    qsort(intervals, count, sizeof *intervals, compare_intervals);
    uint32_t last = 0;
    for (uint32_t i = 1; i < count; i++) {
        if (intervals[i].low > intervals[last].high + 1)
            intervals[++last] = intervals[i];
        else
            intervals[last].high = MAX(intervals[last].high, intervals[i].high);
    }
    return last + 1;
}

static bool bit_of(int64_t value, uint32_t position) { return (uint64_t)value >> position & 1; }

static bool bit_varies(const Domain *domain, uint32_t position) {
    for (uint32_t i = 0; i < domain->interval_count; i++) {
        Interval interval = domain->intervals[i];
        if (((uint64_t)interval.low ^ (uint64_t)interval.high) >> position ||
            bit_of(interval.low, position) != bit_of(domain->intervals[0].low, position))
            return true;
    }
    return false;
}

// Whether the two bits differ in all values, or agree in all.
static bool bits_are_tied(const Domain *domain, uint32_t a, uint32_t b, bool differ) {
    for (uint32_t i = 0; i < domain->interval_count; i++)
        for (int64_t value = domain->intervals[i].low; value <= domain->intervals[i].high; value++)
            if ((bit_of(value, a) != bit_of(value, b)) != differ)
                return false;
    return true;
}

static Lit spell_bit(Speller speller, uint32_t position, bool is_small) {
    const Domain *domain = speller.domain;
    int64_t least = domain->intervals[0].low;
    if (!bit_varies(domain, position))
        return lit_constant(bit_of(least, position));
    for (uint32_t leaf = 0; is_small && leaf < domain->leaf_count; leaf++) {
        uint32_t other = domain->positions[leaf];
        bool differ = bit_of(least, position) != bit_of(least, other);
        if (bits_are_tied(domain, position, other, differ))
            return lit_not_if(domain->spelling[other], differ);
    }
    return add_leaf(speller, position);
}

const Domain *smv_domain_of_values(Translator *translator, TypeKind kind, Interval *intervals, uint32_t count) {
    count = merge_intervals(intervals, count);
    int64_t low = intervals[0].low;
    int64_t high = intervals[count - 1].high;
    uint32_t signed_width = 64 - (uint32_t)MIN(__builtin_clrsbll(low), __builtin_clrsbll(high));
    Speller speller = begin(translator, (Type){kind, 0}, low < 0 ? signed_width : MAX(signed_width - 1, 1), low < 0);
    Domain *domain = speller.domain;
    domain->intervals = intervals;
    domain->interval_count = count;
    int64_t size = 0;
    for (uint32_t i = 0; i < count; i++)
        size += intervals[i].high - intervals[i].low + 1;
    for (uint32_t i = 0; i < domain->width; i++)
        speller.spelling[i] = spell_bit(speller, i, size <= SMALL_DOMAIN);
    domain->is_full = size == INT64_C(1) << domain->leaf_count;
    return domain;
}

Lit smv_within(Translator *translator, Word word, Interval interval) {
    Arithmetic *arithmetic = &translator->arithmetic;
    bool above = word.range.known && word.range.low >= interval.low;
    bool below = word.range.known && word.range.high <= interval.high;
    if (interval.low == interval.high)
        return word_equal(arithmetic, word, smv_number(translator, interval.low));
    Lit too_low = above ? LIT_FALSE : word_less(arithmetic, word, smv_number(translator, interval.low));
    Lit too_high = below ? LIT_FALSE : word_less(arithmetic, smv_number(translator, interval.high), word);
    return lit_not(circuit_or(translator->draft, too_low, too_high));
}

Lit smv_domain_has(Translator *translator, const Domain *domain, Word word) {
    Lit has = lit_constant(type_is_word(domain->type));
    for (uint32_t i = 0; i < domain->interval_count; i++)
        has = circuit_or(translator->draft, has, smv_within(translator, word, domain->intervals[i]));
    return has;
}

const Lit *smv_domain_bits(Translator *translator, const Domain *domain, const Lit *leaves) {
    Lit *bits = ALLOCATE(translator, Lit, domain->width);
    for (uint32_t i = 0; i < domain->width; i++) {
        Lit spelt = domain->spelling[i];
        bits[i] = lit_is_constant(spelt) ? spelt : lit_not_if(leaves[lit_var(spelt) - 1], lit_negated(spelt));
    }
    return bits;
}

Word smv_domain_decode(Translator *translator, const Domain *domain, const Lit *leaves) {
    return word_from_bits(&translator->arithmetic, smv_domain_bits(translator, domain, leaves), domain->width,
                          domain->is_signed);
}

const Lit *smv_domain_encode(Translator *translator, const Domain *domain, Word word) {
    Lit *leaves = ALLOCATE(translator, Lit, domain->leaf_count);
    for (uint32_t i = 0; i < domain->leaf_count; i++)
        leaves[i] = word_bit(word, domain->positions[i]);
    return leaves;
}

Lit smv_domain_valid(Translator *translator, const Domain *domain, const Lit *leaves) {
    return domain->is_full ? LIT_TRUE
                           : smv_domain_has(translator, domain, smv_domain_decode(translator, domain, leaves));
}
