// `case` statements, and the operators for which x and z are digits or wildcards.
//
// A signal is 0 or 1, so it is never identical to x or z. Only an x that the text spells can be.
#include "model/verilog/slang/execute/executor.h"

typedef enum { DIGIT_BINARY, DIGIT_X, DIGIT_Z } Digit;

Operand evaluate_operand(Executor *executor, const Construct *expression) {
    Var spelt_from = (Var)executor->circuit->nodes.size;
    return (Operand){evaluate(executor, expression), spelt_from, expression->type};
}

static Digit digit_at(const Executor *executor, const Operand *operand, uint32_t position) {
    Bit bit = operand->value.bits[position];
    if (lit_var(bit.value) < operand->spelt_from || draft_leaf(executor->draft, bit.value).kind != LEAF_SPELT_X)
        return DIGIT_BINARY;
    return bit.floating == LIT_TRUE ? DIGIT_Z : DIGIT_X;
}

static Lit match_bit(Executor *executor, ConstructKind kind, const Operand *selector, const Operand *item,
                     uint32_t position) {
    Digit left = digit_at(executor, selector, position);
    Digit right = digit_at(executor, item, position);
    Bit a = selector->value.bits[position];
    Bit b = item->value.bits[position];
    if ((kind == SV_CASEX && (left || right)) || (kind == SV_CASEZ && (left == DIGIT_Z || right == DIGIT_Z)) ||
        (kind == SV_CASE_INSIDE && right))
        return LIT_TRUE;
    if (kind == SV_CASE_INSIDE || (!left && !right))
        return circuit_or(executor->circuit, kind == SV_CASE ? LIT_FALSE : b.floating,
                          circuit_equal(executor->circuit, a.value, b.value));
    if (left && right)
        return lit_constant(left == right);
    return right == DIGIT_Z ? a.floating : left == DIGIT_Z ? b.floating : LIT_FALSE;
}

// From the highest bit, so that the items of one `case` share their gates as a decoder does.
static Lit match(Executor *executor, ConstructKind kind, const Operand *selector, const Operand *item) {
    Lit matches = LIT_TRUE;
    for (uint32_t i = item->value.width; i--;)
        matches = circuit_and(executor->circuit, matches, match_bit(executor, kind, selector, item, i));
    return matches;
}

static Lit match_range(Executor *executor, const Operand *selector, const Construct *range) {
    Word value = value_word(executor, selector->value, selector->type->is_signed);
    Lit inside = LIT_TRUE;
    for (int i = 0; i < 2; i++) {
        if (!range->parts[i])
            continue;
        Word bound = value_word(executor, evaluate(executor, range->parts[i]), range->parts[i]->type->is_signed);
        Lit beyond =
            i ? word_less(&executor->arithmetic, bound, value) : word_less(&executor->arithmetic, value, bound);
        inside = circuit_and(executor->circuit, inside, lit_not(beyond));
    }
    return inside;
}

// An array in the list of `inside` stands for its elements.
static Lit match_elements(Executor *executor, const Operand *selector, Operand array) {
    const DataType *element = array.type;
    while (element->kind == TYPE_ARRAY)
        element = element->element;
    bool is_signed = selector->type->is_signed && element->is_signed;
    uint32_t width = MAX(selector->value.width, element->width);
    Operand left = {value_resize(executor, selector->value, width, is_signed), selector->spelt_from};
    Lit matches = LIT_FALSE;
    for (uint32_t at = 0; at < array.value.width; at += element->width) {
        Operand right = {value_resize(executor, (Value){array.value.bits + at, element->width}, width, is_signed)};
        matches = circuit_or(executor->circuit, matches, match(executor, SV_CASE_INSIDE, &left, &right));
    }
    return matches;
}

// A pattern keeps its z wherever it comes from, and its x if it is passed through a variable of the same process.
Lit match_item(Executor *executor, ConstructKind kind, const Operand *selector, const Construct *item) {
    if (selector->type->kind == TYPE_REAL || !selector->value.width)
        return value_any(executor, refuse(executor, item, "matching values of this type"));
    if (item->kind == SV_VALUE_RANGE)
        return match_range(executor, selector, item);
    Operand pattern = evaluate_operand(executor, item);
    pattern.spelt_from = kind == SV_CASE ? pattern.spelt_from : VAR_CONSTANT;
    if (kind == SV_CASE_INSIDE && item->type->kind == TYPE_ARRAY && selector->type->kind == TYPE_PACKED)
        return match_elements(executor, selector, pattern);
    // Only strings differ in length here.
    Operand padded = *selector;
    uint32_t width = MAX(pattern.value.width, selector->value.width);
    if (pattern.value.width != selector->value.width &&
        (item->kind != SV_CONSTANT || selector->type->kind != TYPE_PACKED))
        return value_any(executor, refuse(executor, item, "matching values of different sizes"));
    padded.value = value_resize(executor, selector->value, width, false);
    pattern.value = value_resize(executor, pattern.value, width, false);
    return match(executor, kind, &padded, &pattern);
}

Value evaluate_match(Executor *executor, const Construct *expression) {
    ConstructKind kind = expression->kind;
    Operand selector = evaluate_operand(executor, expression->parts[0]);
    ConstructKind rules = kind == SV_IDENTICAL || kind == SV_DISTINCT ? SV_CASE : SV_CASE_INSIDE;
    Lit matches = LIT_FALSE;
    for (uint32_t i = 1; i < expression->part_count; i++)
        matches = circuit_or(executor->circuit, matches, match_item(executor, rules, &selector, expression->parts[i]));
    return value_of_lit(executor, lit_not_if(matches, kind == SV_DISTINCT || kind == SV_MISMATCHES),
                        expression->type->width);
}

// Whether the items are different constants, so that no two can match.
static bool items_exclude_each_other(const Construct *statement) {
    Table seen = {0};
    bool exclude = statement->parts[0]->kind != SV_CONSTANT;
    for (uint32_t arm = 2; exclude && arm < statement->part_count; arm++) {
        for (uint32_t i = 1; exclude && i < statement->parts[arm]->part_count; i++) {
            const Construct *item = statement->parts[arm]->parts[i];
            uint32_t known = seen.keys.size;
            exclude = item->kind == SV_CONSTANT && item->type->kind == TYPE_PACKED && !strpbrk(item->text, "xz") &&
                      table_add(&seen, item->text, strlen(item->text)) == known;
        }
    }
    table_free(&seen);
    return exclude;
}

// As in synthesis: where no arm of a `case` that claims to be full matches, what its arms assign is x.
static void spoil_what_arms_assign(Executor *executor, const Fork *fork) {
    Table seen = {0};
    EACH (change, fork->changes) {
        uint32_t known = seen.keys.size;
        if (table_add(&seen, &change->cell, sizeof change->cell) == known)
            cell_write(executor, change->cell / 2, change->cell % 2, LIT_TRUE, bit_of(draft_unknown(executor->draft)));
    }
    table_free(&seen);
}

// The first arm that matches acts.
void execute_case(Executor *executor, const Construct *statement) {
    Circuit *circuit = executor->circuit;
    Operand selector = evaluate_operand(executor, statement->parts[0]);
    bool is_parallel = items_exclude_each_other(statement);
    Lit none = LIT_TRUE;
    Lits conditions = {0};
    for (uint32_t arm = 2; arm < statement->part_count && none != LIT_FALSE; arm++) {
        Lit matches = LIT_FALSE;
        for (uint32_t i = 1; i < statement->parts[arm]->part_count; i++)
            matches = circuit_or(circuit, matches,
                                 match_item(executor, statement->kind, &selector, statement->parts[arm]->parts[i]));
        PUSH(conditions, is_parallel && statement->kind == SV_CASE ? matches : circuit_and(circuit, none, matches));
        none = circuit_and(circuit, none, lit_not(draft_note_test(executor->draft, matches, statement->place)));
    }
    Fork fork = fork_begin(executor);
    for (uint32_t i = 0; i < conditions.size; i++) {
        if (fork_enter(executor, &fork, conditions.items[i])) {
            execute(executor, statement->parts[i + 2]->parts[0]);
            fork_leave(executor, &fork);
        }
    }
    if (draft_is_possible(executor->draft, none) && fork_enter(executor, &fork, none)) {
        execute(executor, statement->parts[1]);
        if (statement->number)
            spoil_what_arms_assign(executor, &fork);
        fork_leave(executor, &fork);
    }
    fork_join(executor, &fork);
    RELEASE(conditions);
}
