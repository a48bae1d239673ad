// What each operator makes of its operands. Those that only words have are in words.c.
#include "model/smv/translator.h"

static const Type INTEGER = {TYPE_INTEGER, 0};

static bool report_too_large(const Translator *translator, const Term *term) {
    return report_error(translator->diagnostics, term->place, "this value is too large: integers have at most %d bits",
                        SMV_WORD_LIMIT);
}

static bool read_number(Translator *translator, const Term *term, Value *result) {
    Place place = term->place;
    if (strspn(place_text(place), "0123456789") < place.length)
        return smv_read_word_constant(translator, place, result);
    if (place.length > SMV_WORD_LIMIT)
        return report_too_large(translator, term);
    const char *digits = arena_string(&translator->arithmetic.arena, place_text(place), place.length);
    *result = scalar_value(INTEGER, word_from_digits(&translator->arithmetic, digits, 10));
    return true;
}

// The common type of every `stride`th value.
static bool unify_all(Translator *translator, const Value *values, uint32_t count, uint32_t stride, Type *type) {
    *type = values[0].type;
    for (uint32_t i = stride; i < count; i += stride)
        if (!smv_unify(translator, type, &values[i]))
            return false;
    for (uint32_t i = 0; type->kind == TYPE_SYMBOLIC && i < count; i += stride) {
        const Value *value = &values[i];
        if (value->kind == VALUE_SCALAR && value->type.kind == TYPE_INTEGER && value->word.width > SYMBOL_BIT + 1)
            return smv_mistyped(translator, value, "a symbolic value or an integer of at most 32 bits");
    }
    return true;
}

static bool apply_arm(Translator *translator, const Value *arm, Value *rest) {
    Lit guard = LIT_FALSE;
    if (!smv_as_boolean(translator, &arm[0], &guard))
        return false;
    *rest = smv_choose(translator, guard, &arm[1], rest);
    rest->hazard = smv_hazard_join(translator, arm[0].hazard, rest->hazard);
    return true;
}

// Where no arm matches, the value of the last one serves as well as any.
static bool apply_case(Translator *translator, const Term *term, const Value *operands, Value *result) {
    Type type = {0};
    bool is_case = term->op == OP_CASE;
    if (!unify_all(translator, operands + 1, term->count - 1, is_case ? 2 : 1, &type))
        return false;
    *result = operands[term->count - 1];
    if (is_case)
        result->hazard = smv_hazard(translator, LIT_TRUE, term->place, "no arm of this case matches");
    for (size_t arm = term->count / 2; arm--;)
        if (!apply_arm(translator, &operands[2 * arm], result))
            return false;
    result->type = type;
    return true;
}

static bool apply_to_sets(Translator *translator, const Term *term, const Value *operands, Value *result) {
    Type type = INTEGER;
    Interval range = {0};
    if (term->op == OP_RANGE) {
        if (!smv_as_constant(translator, &operands[0], -SYMBOL_BASE, SYMBOL_BASE - 1, &range.low) ||
            !smv_as_constant(translator, &operands[1], range.low, SYMBOL_BASE - 1, &range.high))
            return false;
    } else if (!unify_all(translator, operands, term->count, 1, &type)) {
        return false;
    }
    if (term->op == OP_IN) {
        *result = smv_boolean(translator, smv_set_is_subset(translator, &operands[0], &operands[1]));
        return true;
    }
    *result =
        term->op == OP_RANGE ? smv_set_range(translator, range) : smv_set_union(translator, operands, term->count);
    result->type = type;
    result->hazard = HAZARD_NONE;
    return true;
}

static Lit connect(Circuit *circuit, Operator op, Lit a, Lit b) {
    switch (op) {
    case OP_NOT:
        return lit_not(a);
    case OP_AND:
        return circuit_and(circuit, a, b);
    case OP_OR:
        return circuit_or(circuit, a, b);
    case OP_XOR:
        return circuit_xor(circuit, a, b);
    case OP_IFF:
        return circuit_equal(circuit, a, b);
    default:
        return circuit_implies(circuit, a, b);
    }
}

static bool apply_connective(Translator *translator, const Term *term, const Value *operands, Value *result) {
    const Value *last = &operands[term->count - 1];
    Type type = operands[0].type;
    Lit a = LIT_FALSE;
    Lit b = LIT_FALSE;
    if (!type_is_word(type)) {
        if (!smv_as_boolean(translator, operands, &a) || !smv_as_boolean(translator, last, &b))
            return false;
        *result = smv_boolean(translator, connect(translator->draft, term->op, a, b));
        return true;
    }
    if (!smv_unify(translator, &type, last))
        return false;
    Lit *bits = ALLOCATE(translator, Lit, type.width);
    for (uint32_t i = 0; i < type.width; i++)
        bits[i] = connect(translator->draft, term->op, word_bit(operands[0].word, i), word_bit(last->word, i));
    *result = scalar_value(type, word_from_bits(&translator->arithmetic, bits, type.width, type.kind == TYPE_SIGNED));
    return true;
}

// Integers, or words of one type.
static bool numeric_type(Translator *translator, const Term *term, const Value *operands, Type *type) {
    const Value *last = &operands[term->count - 1];
    *type = type_is_word(operands[0].type) ? operands[0].type : INTEGER;
    return type_is_word(*type) ? smv_unify(translator, type, last)
                               : smv_as_integer(translator, operands) && smv_as_integer(translator, last);
}

static bool apply_comparison(Translator *translator, const Term *term, const Value *operands, Value *result) {
    Operator op = term->op;
    Type type = {0};
    bool is_equation = op == OP_EQUAL || op == OP_UNEQUAL;
    if (is_equation ? !unify_all(translator, operands, 2, 1, &type) : !numeric_type(translator, term, operands, &type))
        return false;
    bool swapped = op == OP_GREATER || op == OP_AT_MOST;
    Lit lit = (is_equation ? word_equal : word_less)(&translator->arithmetic, operands[swapped].word,
                                                     operands[!swapped].word);
    *result = smv_boolean(translator, lit_not_if(lit, op == OP_UNEQUAL || op == OP_AT_MOST || op == OP_AT_LEAST));
    return true;
}

static Word calculate(Arithmetic *arithmetic, Operator op, Word a, Word b) {
    switch (op) {
    case OP_NEGATE:
        return word_negate(arithmetic, a);
    case OP_ABS:
        return word_absolute(arithmetic, a);
    case OP_ADD:
        return word_add(arithmetic, a, b);
    case OP_SUBTRACT:
        return word_subtract(arithmetic, a, b);
    case OP_MULTIPLY:
        return word_multiply(arithmetic, a, b);
    case OP_DIVIDE:
        return word_divide(arithmetic, a, b);
    case OP_MOD:
        return word_remainder(arithmetic, a, b);
    default:
        return word_choose(arithmetic, lit_not_if(word_less(arithmetic, a, b), op == OP_MAX), a, b);
    }
}

static bool apply_arithmetic(Translator *translator, const Term *term, const Value *operands, Value *result) {
    Type type = {0};
    if (!numeric_type(translator, term, operands, &type))
        return false;
    Word last = operands[term->count - 1].word;
    Word word = calculate(&translator->arithmetic, term->op, operands[0].word, last);
    *result = type_is_word(type) ? smv_wrap(translator, type, word) : scalar_value(type, word);
    if (term->op == OP_DIVIDE || term->op == OP_MOD)
        result->hazard =
            smv_hazard(translator, smv_within(translator, last, (Interval){0, 0}), term->place, "division by zero");
    return result->word.width <= SMV_WORD_LIMIT + 1 || report_too_large(translator, term);
}

static bool apply_count(Translator *translator, const Term *term, const Value *operands, Value *result) {
    *result = scalar_value(INTEGER, smv_number(translator, 0));
    for (uint32_t i = 0; i < term->count; i++) {
        Lit lit = LIT_FALSE;
        if (!smv_as_boolean(translator, &operands[i], &lit))
            return false;
        result->word = word_add(&translator->arithmetic, result->word, operands[i].word);
    }
    return true;
}

static bool apply_conversion(Translator *translator, const Term *term, const Value *operand, Value *result) {
    if (operand->type.kind == TYPE_SYMBOLIC)
        return smv_mistyped(translator, operand, "a Boolean, an integer or a word");
    *result = term->op == OP_TOINT
                  ? scalar_value(INTEGER, operand->word)
                  : smv_boolean(translator, lit_not(smv_within(translator, operand->word, (Interval){0, 0})));
    return true;
}

static bool apply_to_scalars(Translator *translator, const Term *term, const Value *operands, Value *result) {
    for (uint32_t i = 0; i < term->count; i++)
        if (operands[i].kind == VALUE_SET)
            return smv_mistyped(translator, &operands[i], "a single value");
    switch (smv_family(term->op)) {
    case FAMILY_NUMBER:
        return read_number(translator, term, result);
    case FAMILY_TRUTH:
        *result = smv_boolean(translator, lit_constant(term->op == OP_TRUE));
        return true;
    case FAMILY_CONNECTIVE:
        return apply_connective(translator, term, operands, result);
    case FAMILY_COMPARISON:
        return apply_comparison(translator, term, operands, result);
    case FAMILY_ARITHMETIC:
        return apply_arithmetic(translator, term, operands, result);
    case FAMILY_COUNT:
        return apply_count(translator, term, operands, result);
    case FAMILY_CONVERSION:
        return apply_conversion(translator, term, operands, result);
    case FAMILY_WORD:
        return smv_apply_to_word(translator, term, operands, result);
    default:
        abort();
    }
}

// The right side of `&`, `|` and `->` needs no value where the left one decides, as in `y != 0 & x / y > 1`.
static Lit is_needed(const Term *term, const Value *operands, uint32_t position) {
    bool is_lazy = term->op == OP_AND || term->op == OP_OR || term->op == OP_IMPLIES;
    if (!is_lazy || !position || type_is_word(operands[0].type))
        return LIT_TRUE;
    return lit_not_if(operands[0].word.bits[0], term->op == OP_OR);
}

bool smv_apply(Translator *translator, const Term *term, const Value *operands, Value *result) {
    if (smv_family(term->op) == FAMILY_NEXT) {
        *result = operands[0];
        return true;
    }
    if (smv_family(term->op) == FAMILY_CASE)
        return apply_case(translator, term, operands, result);
    bool on_sets = smv_family(term->op) == FAMILY_SET;
    if (!(on_sets ? apply_to_sets : apply_to_scalars)(translator, term, operands, result))
        return false;
    for (uint32_t i = 0; i < term->count; i++) {
        Hazard passed = smv_hazard_if(translator, is_needed(term, operands, i), operands[i].hazard);
        result->hazard = smv_hazard_join(translator, result->hazard, passed);
    }
    return true;
}
