// The constants of words, and the operators that make words or take them apart.
#include "model/smv/translator.h"

static Type word_type(bool is_signed, int64_t width) {
    return (Type){is_signed ? TYPE_SIGNED : TYPE_UNSIGNED, (uint32_t)width};
}

static bool check_width(const Translator *translator, Place place, uint64_t width) {
    return (width >= 1 && width <= SMV_WORD_LIMIT) ||
           report_error(translator->diagnostics, place, "a word has from 1 to %d bits", SMV_WORD_LIMIT);
}

static bool report_misfit(const Translator *translator, Place place, Type type) {
    return report_error(translator->diagnostics, place, "this constant does not fit in %u bits", type.width);
}

// Copies the digits up to `end`, without underscores. False if there is none, or one is not of the base.
static bool gather_digits(Text *digits, const char *at, const char *end, uint32_t base) {
    digits->size = 0;
    for (; at < end; at++) {
        if (*at == '_')
            continue;
        if (!memchr("0123456789abcdef", *at | 0x20, base))
            return false;
        PUSH(*digits, *at);
    }
    return digits->size;
}

// As in 0ud8_200, 0sb4_1010 and 0h_ff. A signed decimal one may be as large as the least value is small, so that it
// can follow a minus.
bool smv_read_word_constant(Translator *translator, Place place, Value *result) {
    static const char letters[] = "bodh";
    static const uint32_t bases[] = {2, 8, 10, 16};
    const char *at = place_text(place) + 1;
    const char *end = place_text(place) + place.length;
    bool is_signed = *at == 's';
    at += is_signed || *at == 'u';
    const char *letter = at < end && *place_text(place) == '0' ? strchr(letters, *at | 0x20) : NULL;
    uint32_t base = letter ? bases[letter - letters] : 0;
    const char *bar = letter ? at + 1 + strspn(at + 1, "0123456789") : end;
    Text *digits = &translator->scratch;
    if (bar >= end || *bar != '_' || !gather_digits(digits, bar, end, base) || (base == 10 && bar == at + 1))
        return report_error(translator->diagnostics, place, "'%.*s' is no integer and no word such as 0ud8_200",
                            SPELLING(place));
    uint64_t width = bar > at + 1 ? strtoull(at + 1, NULL, 10) : (uint64_t)digits->size * (uint32_t)__builtin_ctz(base);
    if (!check_width(translator, place, width) || !check_width(translator, place, digits->size))
        return false;
    Type type = word_type(is_signed, (int64_t)width);
    Word word = word_from_digits(&translator->arithmetic, text_string(digits), base);
    *result = smv_wrap(translator, type, word);
    bool fits =
        is_signed && base == 10 ? word_negate(&translator->arithmetic, word).width <= width : word.width <= width + 1;
    return fits || report_misfit(translator, place, type);
}

static bool make_constant(Translator *translator, const Term *term, const Value *operands, Value *result) {
    int64_t width = 0;
    if (!smv_as_integer(translator, &operands[0]) ||
        !smv_as_constant(translator, &operands[1], 1, SMV_WORD_LIMIT, &width))
        return false;
    *result = smv_wrap(translator, word_type(term->op == OP_SWCONST, width), operands[0].word);
    return word_equal(&translator->arithmetic, result->word, operands[0].word) == LIT_TRUE ||
           report_misfit(translator, operands[0].place, result->type);
}

// A signed word that shrinks keeps its sign.
static bool resize(Translator *translator, const Term *term, const Value *operands, Value *result) {
    Type type = operands[0].type;
    uint32_t kept = term->op == OP_EXTEND ? type.width : 0;
    int64_t count = 0;
    if (!smv_as_constant(translator, &operands[1], !kept, SMV_WORD_LIMIT - kept, &count))
        return false;
    type.width = kept + (uint32_t)count;
    Lit *bits = ALLOCATE(translator, Lit, type.width);
    for (uint32_t i = 0; i < type.width; i++)
        bits[i] = type.kind == TYPE_SIGNED && i + 1 == type.width ? word_sign(operands[0].word)
                                                                  : word_bit(operands[0].word, i);
    *result = scalar_value(type, word_from_bits(&translator->arithmetic, bits, type.width, type.kind == TYPE_SIGNED));
    return true;
}

static bool select_bits(Translator *translator, const Value *operands, Value *result) {
    int64_t high = 0;
    int64_t low = 0;
    if (!smv_as_constant(translator, &operands[1], 0, operands[0].type.width - 1, &high) ||
        !smv_as_constant(translator, &operands[2], 0, high, &low))
        return false;
    Type type = word_type(false, high - low + 1);
    Lit *bits = ALLOCATE(translator, Lit, type.width);
    for (uint32_t i = 0; i < type.width; i++)
        bits[i] = word_bit(operands[0].word, (uint32_t)low + i);
    *result = scalar_value(type, word_from_bits(&translator->arithmetic, bits, type.width, false));
    return true;
}

static bool concatenate(Translator *translator, const Term *term, const Value *operands, Value *result) {
    if (!type_is_word(operands[1].type))
        return smv_mistyped(translator, &operands[1], "a word");
    uint32_t low = operands[1].type.width;
    Type type = word_type(false, low + operands[0].type.width);
    Lit *bits = ALLOCATE(translator, Lit, type.width);
    for (uint32_t i = 0; i < type.width; i++)
        bits[i] = i < low ? word_bit(operands[1].word, i) : word_bit(operands[0].word, i - low);
    *result = scalar_value(type, word_from_bits(&translator->arithmetic, bits, type.width, false));
    return check_width(translator, term->place, type.width);
}

static bool shift(Translator *translator, const Term *term, const Value *operands, Value *result) {
    if (operands[1].type.kind != TYPE_UNSIGNED && !smv_as_integer(translator, &operands[1]))
        return false;
    Type type = operands[0].type;
    Word amount = operands[1].word;
    *result = operands[0];
    Lits bits = {ALLOCATE(translator, Lit, type.width), type.width, type.width};
    for (uint32_t i = 0; i < type.width; i++)
        bits.items[i] = word_bit(result->word, i);
    bool left = term->op == OP_SHIFT_LEFT;
    bits_shift(translator->draft, &bits, amount, left, left ? LIT_FALSE : word_sign(result->word));
    result->word = word_from_bits(&translator->arithmetic, bits.items, type.width, type.kind == TYPE_SIGNED);
    result->hazard = smv_hazard(translator, lit_not(smv_within(translator, amount, (Interval){0, type.width})),
                                term->place, "this shifts by a negative amount or by more than the word's width");
    return true;
}

bool smv_apply_to_word(Translator *translator, const Term *term, const Value *operands, Value *result) {
    if (term->op == OP_UWCONST || term->op == OP_SWCONST)
        return make_constant(translator, term, operands, result);
    if (term->op == OP_WORD1) {
        Lit lit = LIT_FALSE;
        *result = scalar_value(word_type(false, 1), operands[0].word);
        return smv_as_boolean(translator, operands, &lit);
    }
    if (!type_is_word(operands[0].type))
        return smv_mistyped(translator, operands, "a word");
    switch (term->op) {
    case OP_SIGNED:
    case OP_UNSIGNED:
        *result = smv_wrap(translator, word_type(term->op == OP_SIGNED, operands[0].type.width), operands[0].word);
        return true;
    case OP_SIZEOF:
        *result = scalar_value((Type){TYPE_INTEGER, 0}, smv_number(translator, operands[0].type.width));
        return true;
    case OP_EXTEND:
    case OP_RESIZE:
        return resize(translator, term, operands, result);
    case OP_BITS:
        return select_bits(translator, operands, result);
    case OP_CONCATENATE:
        return concatenate(translator, term, operands, result);
    default:
        return shift(translator, term, operands, result);
    }
}
