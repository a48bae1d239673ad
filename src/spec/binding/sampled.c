// The functions of SystemVerilog's assertions. Before step 0 every value is 0, as it is for Y.
#include "spec/binding/binder.h"

typedef enum { PAST, STABLE, CHANGED, ROSE, FELL, COUNTONES, FUNCTION_COUNT } Function;

static Function function_named(const char *name) {
    static const char *const NAMES[] = {[PAST] = "$past", [STABLE] = "$stable", [CHANGED] = "$changed",
                                        [ROSE] = "$rose", [FELL] = "$fell",     [COUNTONES] = "$countones"};
    Function function = PAST;
    while (function < FUNCTION_COUNT && strcmp(NAMES[function], name) != 0)
        function++;
    return function;
}

bool is_system_function(const char *name) { return function_named(name) != FUNCTION_COUNT; }

static bool step_back(Binder *binder, const Syntax *call, const Value *value, Value *result) {
    Value operand = *value;
    return binder_apply(binder, &(Syntax){.kind = SYNTAX_YESTERDAY, .name = call->name}, &operand, result);
}

static bool past(Binder *binder, const Syntax *call, const Value *arguments, Value *result) {
    Word steps = {.range = {1, 1, true}};
    if (call->count == 2 && !binder_number(binder, &arguments[1], &steps))
        return false;
    if (!steps.range.known || steps.range.low != steps.range.high || steps.range.low < 1 ||
        steps.range.low > STEP_LIMIT)
        return report_error(binder->diagnostics, arguments[1].place, "this must be a constant from 1 to %d",
                            STEP_LIMIT);
    *result = arguments[0];
    for (int64_t step = 0; step < steps.range.low; step++)
        if (!step_back(binder, call, result, result))
            return false;
    return true;
}

static bool count_ones(Binder *binder, const Value *value, Word word, Value *result) {
    if (!value->width && word_sign(word) != LIT_FALSE)
        return report_error(binder->diagnostics, value->place, "this may be negative and has no width to count in");
    Word sum = word_from_digits(&binder->arithmetic, "0", 2);
    for (uint32_t i = 0; i < (value->width ? value->width : word.width); i++)
        sum = word_add(&binder->arithmetic, sum,
                       word_from_bits(&binder->arithmetic, &(Lit){word_bit(word, i)}, 1, false));
    *result = word_value(sum);
    return true;
}

bool binder_call_system_function(Binder *binder, const Syntax *node, const Value *arguments, Value *result) {
    Function function = function_named(node->name.text);
    if (node->count != 1 && (function != PAST || node->count != 2))
        return report_error(binder->diagnostics, node->name.place, "%s takes one value%s", node->name.text,
                            function == PAST ? ", and perhaps a number of steps" : "");
    if (function == PAST)
        return past(binder, node, arguments, result);
    if (function == STABLE || function == CHANGED) {
        Value pair[] = {arguments[0], {0}};
        Syntax comparison = {.kind = function == STABLE ? SYNTAX_EQUAL : SYNTAX_NOT_EQUAL, .name = node->name};
        return step_back(binder, node, arguments, &pair[1]) && binder_apply(binder, &comparison, pair, result);
    }
    Word word = {0};
    if (!binder_number(binder, arguments, &word))
        return false;
    if (function == COUNTONES)
        return count_ones(binder, arguments, word, result);
    Formulas *formulas = binder->property->formulas;
    Lit now = word_bit(word, 0);
    Lit before = formula_yesterday(formulas, now);
    *result = bit_value(
        circuit_and(formulas->graph, lit_not_if(now, function == FELL), lit_not_if(before, function == ROSE)));
    return true;
}
