// Evaluates an expression node by node, and expands the lets in it. Only lets recurse, up to LET_NESTING_LIMIT.
#include "base/nearest.h"
#include "spec/binding/binder.h"
#include "spec/binding/positions.h"

static bool report_too_wide(const Binder *binder, const Syntax *node) {
    return report_error(binder->diagnostics, node->name.place, "this value is wider than the limit of %d bits",
                        WORD_WIDTH_LIMIT);
}

static bool evaluate_number(Binder *binder, const Syntax *node, Value *result) {
    const char *digits = node->name.text + strspn(node->name.text, "0");
    if (strlen(digits) > WORD_WIDTH_LIMIT)
        return report_too_wide(binder, node);
    *result = word_value(word_from_digits(&binder->arithmetic, digits, node->base));
    return true;
}

static void append_identity(Text *key, const Value *value) {
    text_append(key, &value->kind, sizeof value->kind);
    if (value->kind == VALUE_BIT) {
        text_append(key, &value->bit, sizeof value->bit);
    } else if (value->kind == VALUE_TRACE) {
        text_append(key, &value->trace, sizeof value->trace);
    } else if (value->kind == VALUE_SET) {
        text_append(key, &(uintptr_t){(uintptr_t)value->set.members}, sizeof(uintptr_t));
    } else {
        text_append(key, (const uint32_t[]){value->width, value->is_signed}, 2 * sizeof(uint32_t));
        text_append(key, &value->word.width, sizeof value->word.width);
        text_append(key, value->word.bits, value->word.width * sizeof(Lit));
    }
}

// Lets form no cycle, so a call that has a number has its result by the time it is met again.
static bool expand_let(Binder *binder, uint32_t index, const Syntax *node, const Value *arguments, const Scope *outer,
                       Value *result) {
    const LetItem *let = &binder->spec->lets.items[index];
    if (node->count != let->parameters.size)
        return report_error(binder->diagnostics, node->name.place, "let '%s' takes %u argument%s, not %u",
                            let->name.text, let->parameters.size, let->parameters.size == 1 ? "" : "s", node->count);
    if (outer->depth == LET_NESTING_LIMIT)
        return report_deep_lets(binder->diagnostics, node->name.place);
    Scope inner = {let, arguments, outer->depth + 1, outer->has_trace || node->trace.text, TRACE_NONE};
    if (inner.has_trace && !binder_trace(binder, node, outer, &inner.trace))
        return false;
    Text key = {0};
    text_append(&key, (const uint32_t[]){index, binder->context, inner.trace}, 3 * sizeof(uint32_t));
    for (uint32_t i = 0; i < node->count; i++)
        append_identity(&key, &arguments[i]);
    uint32_t call = table_add(&binder->calls, key.items, key.size);
    RELEASE(key);
    if (call < binder->results.size) {
        *result = binder->results.items[call];
        return true;
    }
    PUSH(binder->results, (Value){0});
    binder_quote_let(binder, index);
    if (!binder_evaluate(binder, let->body, &inner, result))
        return false;
    binder->results.items[call] = *result;
    return true;
}

static void offer_lets(const Binder *binder, Nearest *nearest) {
    EACH (let, binder->spec->lets)
        nearest_offer(nearest, let->name.text);
}

static bool evaluate_call(Binder *binder, const Syntax *node, const Value *arguments, const Scope *scope,
                          Value *result) {
    uint32_t let = spec_find_let(binder->spec, node->name.text);
    if (let != NO_INDEX)
        return expand_let(binder, let, node, arguments, scope, result);
    if (is_system_function(node->name.text))
        return binder_call_system_function(binder, node, arguments, result);
    Nearest nearest = {.wanted = node->name.text};
    offer_lets(binder, &nearest);
    return report_error(binder->diagnostics, node->name.place, "there is no let '%s'%s", nearest.wanted, nearest.hint);
}

static bool evaluate_prophecy(Binder *binder, uint32_t index, Name name, Value *result) {
    if (index >= binder->prophecies.size)
        return report_error(binder->diagnostics, name.place,
                            "a prophecy may use only the prophecies before it, and '%s' is not one of them", name.text);
    const BoundProphecy *bound = &binder->prophecies.items[index];
    *result = binder->context == IN_STRATEGY ? bound->foretold : bound->definition;
    return true;
}

static bool is_some_signal(const Binder *binder, const char *name) {
    EACH (quantifier, binder->property->quantifiers)
        if (model_find(quantifier->model, name) != NO_INDEX)
            return true;
    return false;
}

bool binder_find_symbol(Binder *binder, const char *name, Value *result) {
    EACH (quantifier, binder->property->quantifiers) {
        uint32_t number = table_find(&quantifier->model->symbols, name, strlen(name));
        if (number == NO_INDEX)
            continue;
        Lit bits[SYMBOL_BIT + 1];
        for (uint32_t i = 0; i < COUNT(bits); i++)
            bits[i] = lit_constant((SYMBOL_BASE + number) >> i & 1);
        *result = word_value(word_from_bits(&binder->arithmetic, bits, COUNT(bits), false));
        result->constant = name;
        return true;
    }
    return false;
}

// False, without an error, unless the name is a symbolic constant. A signal comes first where it would have a trace.
static bool evaluate_symbol(Binder *binder, const Syntax *node, const Scope *scope, Value *result) {
    bool has_trace = !binder->item->quantifiers.size || node->trace.text || scope->has_trace;
    return (!has_trace || !is_some_signal(binder, node->name.text)) &&
           binder_find_symbol(binder, node->name.text, result);
}

static bool report_unknown_name(const Binder *binder, Name name, const Scope *scope) {
    if (!binder_check_word_limit(binder, binder_model(binder, TRACE_FIRST), name))
        return false;
    Nearest nearest = {.wanted = name.text};
    if (scope->let)
        EACH (parameter, scope->let->parameters)
            nearest_offer(&nearest, parameter->text);
    EACH (line, binder->item->prophecies)
        nearest_offer(&nearest, line->name.text);
    offer_lets(binder, &nearest);
    EACH (signal, binder_model(binder, TRACE_FIRST)->signals)
        nearest_offer(&nearest, signal->name);
    EACH (symbol, binder_model(binder, TRACE_FIRST)->symbols.keys)
        nearest_offer(&nearest, symbol->bytes);
    EACH (constant, binder_model(binder, TRACE_FIRST)->design.constants)
        nearest_offer(&nearest, constant->name);
    EACH (quantifier, binder->item->quantifiers)
        nearest_offer(&nearest, quantifier->trace.text);
    nearest_offer(&nearest, "true");
    nearest_offer(&nearest, "false");
    const char *hint = positions_hint_for_name(binder->property, name.text);
    return report_error(binder->diagnostics, name.place, "'%s' is no signal, let, prophecy or trace%s", name.text,
                        *hint ? hint : nearest.hint);
}

static bool evaluate_name(Binder *binder, const Syntax *node, const Scope *scope, Value *result) {
    const char *name = node->name.text;
    const Value *argument = scope_argument(scope, name);
    if (argument) {
        *result = *argument;
        return true;
    }
    uint32_t let = spec_find_let(binder->spec, name);
    if (let != NO_INDEX && binder_find_symbol(binder, name, result))
        report_warning(binder->diagnostics, binder->spec->lets.items[let].name.place,
                       "this let hides the model's constant '%s'", name);
    if (let != NO_INDEX)
        return expand_let(binder, let, node, NULL, scope, result);
    for (uint32_t i = 0; i < binder->item->prophecies.size; i++)
        if (binder->item->prophecies.items[i].name.text == name)
            return evaluate_prophecy(binder, i, node->name, result);
    uint32_t trace = binder_find_trace(binder, name);
    if (trace != NO_INDEX && binder->item->quantifiers.items[trace].is_proposition)
        return binder_signal(binder, &(Syntax){.kind = SYNTAX_SIGNAL, .name = node->name, .trace = node->name}, scope,
                             result);
    if (trace != NO_INDEX) {
        *result = (Value){.kind = VALUE_TRACE, .trace = (TraceIndex)trace};
        return true;
    }
    if (evaluate_symbol(binder, node, scope, result))
        return true;
    if (!is_some_signal(binder, name) && binder_knows_constant(binder, name))
        return binder_constant(binder, node->name, result);
    return is_some_signal(binder, name) ? binder_signal(binder, node, scope, result)
                                        : report_unknown_name(binder, node->name, scope);
}

// In `x[A]` and `x[3]`, x is always a signal. A parameter of that name would be passed over in silence.
static bool check_not_parameter(const Binder *binder, const Syntax *node, const Scope *scope) {
    if (!scope->let || node->quoted)
        return true;
    size_t length = strcspn(node->name.text, "[");
    for (uint32_t i = 0; i < scope->let->parameters.size; i++) {
        const char *parameter = scope->let->parameters.items[i].text;
        if (scope->arguments[i].kind != VALUE_TRACE && !strncmp(parameter, node->name.text, length) &&
            !parameter[length])
            return report_error(binder->diagnostics, node->name.place,
                                "parameter '%s' is a value and takes no brackets; a signal of that name is quoted",
                                parameter);
    }
    return true;
}

static bool evaluate_node(Binder *binder, const Syntax *node, const Value *operands, const Scope *scope,
                          Value *result) {
    switch (node->kind) {
    case SYNTAX_FALSE:
    case SYNTAX_TRUE:
        *result = bit_value(lit_constant(node->kind == SYNTAX_TRUE));
        result->constant = node->kind == SYNTAX_TRUE ? "true" : "false";
        return true;
    case SYNTAX_NUMBER:
        return evaluate_number(binder, node, result);
    case SYNTAX_LITERAL:
        return binder_literal(binder, node, result);
    case SYNTAX_NAME:
        return evaluate_name(binder, node, scope, result);
    case SYNTAX_SIGNAL:
        if (node->quoted && !node->trace.text && evaluate_symbol(binder, node, scope, result))
            return true;
        return check_not_parameter(binder, node, scope) && binder_signal(binder, node, scope, result);
    case SYNTAX_SET:
    case SYNTAX_INPUTS:
    case SYNTAX_LATCHES:
    case SYNTAX_OUTPUTS:
    case SYNTAX_CHOICES:
    case SYNTAX_REGISTERS:
        return binder_set(binder, node, scope, result);
    case SYNTAX_CALL:
        return evaluate_call(binder, node, operands, scope, result);
    default:
        return binder_apply(binder, node, operands, result);
    }
}

// An assertion of SVA is attempted at every step, but a formula speaks of step 0 unless it says G.
static void note_sva_implication(const Syntax *node, const Value *operands, Value *value) {
    for (uint32_t i = 0; i < syntax_arity(node) && !value->sva_implication.source; i++)
        value->sva_implication = operands[i].sva_implication;
    if (node->kind == SYNTAX_IMPLIES && node->name.text[0] == '|')
        value->sva_implication = node->name.place;
    if (node->kind == SYNTAX_GLOBALLY || node->kind == SYNTAX_GLOBALLY_WITHIN)
        value->sva_implication = (Place){0};
}

bool binder_evaluate(Binder *binder, Expression expression, const Scope *scope, Value *result) {
    ARRAY(Value) stack = {0};
    RESERVE(stack, 1);
    bool ok = true;
    for (uint32_t at = expression.first; ok && at < expression.end; at++) {
        const Syntax *node = &binder->spec->nodes.items[at];
        assert(syntax_arity(node) <= stack.size);
        stack.size -= syntax_arity(node);
        Value value = {0};
        ok = evaluate_node(binder, node, stack.items + stack.size, scope, &value) &&
             (value.kind != VALUE_WORD || !word_is_too_wide(value.word) || report_too_wide(binder, node));
        value.place = node->name.place;
        note_sva_implication(node, stack.items + stack.size, &value);
        if (ok)
            binder_note_phrase(binder, node, stack.items + stack.size, scope, &value);
        PUSH(stack, value);
    }
    assert(stack.size == 1 || (!ok && stack.size));
    *result = stack.items[0];
    RELEASE(stack);
    return ok;
}
