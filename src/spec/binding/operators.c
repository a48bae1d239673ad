// What each operator makes of the values of its operands.
#include "spec/binding/binder.h"

static bool report_misplaced(const Binder *binder, const Value *value) {
    if (value->kind == VALUE_SET)
        return report_error(binder->diagnostics, value->place,
                            "a set of signals can only be compared with another set, by '=' or '!='; a concatenation "
                            "has its traces within, as in {a[A], b[A]}");
    return report_error(binder->diagnostics, value->place, "'%s' is a trace, not a value",
                        binder->property->quantifiers.items[value->trace].name);
}

bool binder_condition(Binder *binder, const Value *value, Lit *condition) {
    if (value->kind != VALUE_BIT && value->kind != VALUE_WORD)
        return report_misplaced(binder, value);
    if (!value_is_condition(value))
        return report_error(binder->diagnostics, value->place,
                            "this is a word of several bits where a condition is needed; compare it, as with '!= 0'");
    *condition = value_condition(value);
    return true;
}

bool binder_number(Binder *binder, const Value *value, Word *number) {
    if (value->kind != VALUE_BIT && value->kind != VALUE_WORD)
        return report_misplaced(binder, value);
    *number = value->kind == VALUE_WORD ? value->word : word_from_bits(&binder->arithmetic, &value->bit, 1, false);
    return true;
}

// An operator with one operand has it in `right`.
static Lit connect(Formulas *formulas, SyntaxKind kind, Lit left, Lit right) {
    switch (kind) {
    case SYNTAX_NOT:
    case SYNTAX_COMPLEMENT:
        return lit_not(right);
    case SYNTAX_FINALLY:
        return formula_finally(formulas, right);
    case SYNTAX_GLOBALLY:
        return formula_globally(formulas, right);
    case SYNTAX_WEAK_YESTERDAY:
        return lit_not(formula_yesterday(formulas, lit_not(right)));
    case SYNTAX_ONCE:
        return formula_once(formulas, right);
    case SYNTAX_HISTORICALLY:
        return formula_historically(formulas, right);
    case SYNTAX_AND:
        return circuit_and(formulas->graph, left, right);
    case SYNTAX_OR:
        return circuit_or(formulas->graph, left, right);
    case SYNTAX_XOR:
        return circuit_xor(formulas->graph, left, right);
    case SYNTAX_IMPLIES:
        return circuit_implies(formulas->graph, left, right);
    case SYNTAX_IFF:
        return circuit_equal(formulas->graph, left, right);
    case SYNTAX_UNTIL:
        return formula_until(formulas, left, right);
    case SYNTAX_WEAK_UNTIL:
        return formula_weak_until(formulas, left, right);
    case SYNTAX_RELEASE:
        return formula_release(formulas, left, right);
    case SYNTAX_STRONG_RELEASE:
        return lit_not(formula_weak_until(formulas, lit_not(left), lit_not(right)));
    case SYNTAX_SINCE:
        return formula_since(formulas, left, right);
    default:
        assert(kind == SYNTAX_TRIGGER);
        return lit_not(formula_since(formulas, lit_not(left), lit_not(right)));
    }
}

static bool apply_connective(Binder *binder, const Syntax *node, const Value *operands, Value *result) {
    Lit left = LIT_FALSE;
    Lit right = LIT_FALSE;
    if (!binder_condition(binder, &operands[0], &left) ||
        !binder_condition(binder, &operands[syntax_arity(node) - 1], &right))
        return false;
    *result = bit_value(connect(binder->property->formulas, node->kind, left, right));
    return true;
}

static bool apply_bounded(Binder *binder, const Syntax *node, const Value *operand, Value *result) {
    Formulas *formulas = binder->property->formulas;
    Lit condition = LIT_FALSE;
    if (!binder_condition(binder, operand, &condition))
        return false;
    bool is_always = node->kind == SYNTAX_GLOBALLY_WITHIN;
    Lit event = lit_not_if(condition, is_always);
    Lit within = event;
    for (uint32_t step = node->high; step--;)
        within = circuit_or(formulas->graph, step >= node->low ? event : LIT_FALSE, formula_next(formulas, within));
    *result = bit_value(lit_not_if(within, is_always));
    return true;
}

// X and Y move every bit of a word or set through time.
static bool apply_shift(Binder *binder, const Syntax *node, const Value *operand, Value *result) {
    Lit (*shift)(Formulas *, Lit) = node->kind == SYNTAX_NEXT ? formula_next : formula_yesterday;
    Formulas *formulas = binder->property->formulas;
    Arena *arena = &binder->arithmetic.arena;
    *result = *operand;
    if (operand->kind == VALUE_TRACE)
        return report_misplaced(binder, operand);
    if (operand->kind == VALUE_BIT) {
        result->bit = shift(formulas, operand->bit);
    } else if (operand->kind == VALUE_WORD) {
        Lit *bits = arena_allocate(arena, operand->word.width, sizeof(Lit));
        for (uint32_t i = 0; i < operand->word.width; i++)
            bits[i] = shift(formulas, operand->word.bits[i]);
        result->word = word_from_bits(&binder->arithmetic, bits, operand->word.width, true);
    } else {
        Member *members = arena_allocate(arena, operand->set.count, sizeof(Member));
        for (uint32_t i = 0; i < operand->set.count; i++) {
            members[i] = operand->set.members[i];
            members[i].lit = shift(formulas, members[i].lit);
        }
        result->set.members = members;
    }
    return true;
}

static Value calculate(Arithmetic *arithmetic, SyntaxKind kind, Word left, Word right) {
    switch (kind) {
    case SYNTAX_NEGATE:
        return word_value(word_negate(arithmetic, right));
    case SYNTAX_ABSOLUTE:
        return word_value(word_absolute(arithmetic, right));
    case SYNTAX_EQUAL:
    case SYNTAX_NOT_EQUAL:
        return bit_value(lit_not_if(word_equal(arithmetic, left, right), kind == SYNTAX_NOT_EQUAL));
    case SYNTAX_LESS:
    case SYNTAX_GREATER_EQUAL:
        return bit_value(lit_not_if(word_less(arithmetic, left, right), kind == SYNTAX_GREATER_EQUAL));
    case SYNTAX_GREATER:
    case SYNTAX_LESS_EQUAL:
        return bit_value(lit_not_if(word_less(arithmetic, right, left), kind == SYNTAX_LESS_EQUAL));
    case SYNTAX_ADD:
        return word_value(word_add(arithmetic, left, right));
    case SYNTAX_SUBTRACT:
        return word_value(word_subtract(arithmetic, left, right));
    case SYNTAX_MULTIPLY:
        return word_value(word_multiply(arithmetic, left, right));
    case SYNTAX_DIVIDE:
        return word_value(word_divide(arithmetic, left, right));
    default:
        assert(kind == SYNTAX_REMAINDER);
        return word_value(word_remainder(arithmetic, left, right));
    }
}

static bool apply_arithmetic(Binder *binder, const Syntax *node, const Value *operands, Value *result) {
    Word left = {0};
    Word right = {0};
    if (!binder_number(binder, &operands[0], &left) ||
        !binder_number(binder, &operands[syntax_arity(node) - 1], &right))
        return false;
    bool divides = node->kind == SYNTAX_DIVIDE || node->kind == SYNTAX_REMAINDER;
    if (divides && word_is_zero(right))
        return report_error(binder->diagnostics, node->name.place, "division by zero");
    if ((divides || node->kind == SYNTAX_MULTIPLY) && word_product_is_too_large(left, right))
        return report_error(binder->diagnostics, node->name.place,
                            "the operands are too wide: the product of their widths passes the limit of %d",
                            WORD_PRODUCT_LIMIT);
    *result = calculate(&binder->arithmetic, node->kind, left, right);
    return true;
}

// HyperQB compares '#b1111' bit by bit, so there it equals the signed word -1. As a number it does not.
static bool check_pattern(const Binder *binder, const Value *pattern, const Value *other) {
    Place place = pattern->place;
    if (other->kind != VALUE_WORD || word_sign(other->word) == LIT_FALSE || !place.source ||
        strncmp(place.source->bytes + place.offset, "#b1", 3) != 0)
        return true;
    return report_error(
        binder->diagnostics, place,
        "this pattern is compared with a signed word; write the formula in .hltl, with a negative number");
}

// In SMV, `true` and `false` in lower case are ordinary symbolic constants.
static Value as_compared_with(Binder *binder, Value value, const Value *other) {
    if (value.kind == VALUE_BIT && value.constant && other->kind == VALUE_WORD && other->word.width > SYMBOL_BIT)
        binder_find_symbol(binder, value.constant, &value);
    return value;
}

static bool apply_equality(Binder *binder, const Syntax *node, const Value *operands, Value *result) {
    if (!check_pattern(binder, &operands[0], &operands[1]) || !check_pattern(binder, &operands[1], &operands[0]))
        return false;
    if (operands[0].kind != VALUE_SET || operands[1].kind != VALUE_SET) {
        Value compared[] = {as_compared_with(binder, operands[0], &operands[1]),
                            as_compared_with(binder, operands[1], &operands[0])};
        return apply_arithmetic(binder, node, compared, result);
    }
    Lit equal = LIT_TRUE;
    if (!binder_sets_equal(binder, operands[0].set, operands[1].set, node->name.place, &equal))
        return false;
    *result = bit_value(lit_not_if(equal, node->kind == SYNTAX_NOT_EQUAL));
    return true;
}

static bool apply_choice(Binder *binder, const Value *operands, Value *result) {
    Lit condition = LIT_FALSE;
    Word then = {0};
    Word otherwise = {0};
    if (!binder_condition(binder, &operands[0], &condition) || !binder_number(binder, &operands[1], &then) ||
        !binder_number(binder, &operands[2], &otherwise))
        return false;
    *result = word_value(word_choose(&binder->arithmetic, condition, then, otherwise));
    result->width = operands[1].width == operands[2].width && operands[1].is_signed == operands[2].is_signed
                        ? operands[1].width
                        : 0;
    result->is_signed = operands[1].is_signed;
    return true;
}

// `wait-1` may well be the name of another constant.
static bool check_no_symbol(const Binder *binder, const Syntax *node, const Value *operands) {
    for (const Value *value = operands; value < operands + syntax_arity(node); value++)
        if (value->kind == VALUE_WORD && value->constant)
            return report_error(binder->diagnostics, node->name.place,
                                "the symbolic constant '%s' can only be compared by '=' or '!='%s", value->constant,
                                node->kind == SYNTAX_SUBTRACT ? "; a name that holds '-' is quoted" : "");
    return true;
}

static bool looks_ahead(SyntaxKind kind) {
    return kind == SYNTAX_NEXT || kind == SYNTAX_FINALLY || kind == SYNTAX_GLOBALLY || kind == SYNTAX_UNTIL ||
           kind == SYNTAX_FINALLY_WITHIN || kind == SYNTAX_GLOBALLY_WITHIN || kind == SYNTAX_WEAK_UNTIL ||
           kind == SYNTAX_RELEASE || kind == SYNTAX_STRONG_RELEASE;
}

static bool is_arithmetic(SyntaxKind kind) {
    switch (kind) {
    case SYNTAX_NEGATE:
    case SYNTAX_ABSOLUTE:
    case SYNTAX_LESS:
    case SYNTAX_LESS_EQUAL:
    case SYNTAX_GREATER:
    case SYNTAX_GREATER_EQUAL:
    case SYNTAX_ADD:
    case SYNTAX_SUBTRACT:
    case SYNTAX_MULTIPLY:
    case SYNTAX_DIVIDE:
    case SYNTAX_REMAINDER:
        return true;
    default:
        return false;
    }
}

// The operand's last node stands just before the operator's, and ends with it unless there are parentheses.
static void warn_of_loose_negation(Binder *binder, const Syntax *node) {
    const Syntax *operand = node - 1;
    if ((operand->kind == SYNTAX_EQUAL || operand->kind == SYNTAX_NOT_EQUAL) &&
        operand->extent.offset + operand->extent.length == node->extent.offset + node->extent.length)
        report_warning(binder->diagnostics, node->name.place,
                       "unlike in Verilog, '~' negates the whole comparison; write (~a) = b or ~(a = b)");
}

bool binder_apply(Binder *binder, const Syntax *node, const Value *operands, Value *result) {
    SyntaxKind kind = node->kind;
    if (kind == SYNTAX_COMPLEMENT)
        warn_of_loose_negation(binder, node);
    if (binder->context == IN_STRATEGY && looks_ahead(kind))
        return report_error(binder->diagnostics, node->name.place,
                            "a strategy cannot use the future operator '%s'; declare 'prophecy p = ...;' and use p",
                            node->name.text);
    if (kind == SYNTAX_NEXT || kind == SYNTAX_YESTERDAY)
        return apply_shift(binder, node, operands, result);
    if (kind == SYNTAX_EQUAL || kind == SYNTAX_NOT_EQUAL)
        return apply_equality(binder, node, operands, result);
    if (kind == SYNTAX_FINALLY_WITHIN || kind == SYNTAX_GLOBALLY_WITHIN)
        return apply_bounded(binder, node, operands, result);
    if (!binder->spec->conditions_only && is_bitwise(node, operands))
        return check_no_symbol(binder, node, operands) && binder_apply_bitwise(binder, node, operands, result);
    if (kind == SYNTAX_CHOICE)
        return apply_choice(binder, operands, result);
    if (is_arithmetic(kind))
        return check_no_symbol(binder, node, operands) && apply_arithmetic(binder, node, operands, result);
    return apply_connective(binder, node, operands, result);
}
