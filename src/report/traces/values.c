#include "report/traces/values.h"

#include "base/unicode.h"

enum { BILLION = 1000000000 };

void print_continuation(Text *to, const Timeline *timeline, bool goes_on) {
    if (timeline->loop != NO_INDEX)
        text_print(to, "after step %u comes step %u again", timeline->length - 1, timeline->loop);
    else
        text_print(to, "after step %u the traces %s", timeline->length - 1,
                   goes_on ? "are proved to go on for ever, by a rule for the inputs" : "may come to a dead end");
}

bool signal_is_within(const Signal *signal, const bool *cone) {
    EACH (bit, signal->bits)
        if (cone[lit_var(*bit)])
            return true;
    return false;
}

static void show(Indices *shown, Table *names, const Model *model, uint32_t index) {
    const char *name = model->signals.items[index].name;
    if (table_add(names, name, strlen(name)) == shown->size)
        PUSH(*shown, index);
}

Indices shown_signals(const Quantifier *quantifier, bool whole) {
    const Model *model = quantifier->model;
    Indices shown = {0};
    Table names = {0};
    for (uint32_t i = 0; i < model->signals.size; i++) {
        const Signal *signal = &model->signals.items[i];
        bool is_input = signal->kind == SIGNAL_INPUT || signal->kind == SIGNAL_PROPHECY;
        if (signal->is_variable || (is_input && signal->listed && !signal->hidden) ||
            (whole && signal_is_nameless_input(model, signal)))
            show(&shown, &names, model, i);
    }
    EACH (index, quantifier->mentioned)
        show(&shown, &names, model, *index);
    table_free(&names);
    return shown;
}

// Digits are in base one billion, least significant first.
static void multiply_and_add(Indices *digits, uint32_t factor, uint32_t carry) {
    EACH (digit, *digits) {
        uint32_t sum = *digit * factor + carry;
        *digit = sum % BILLION;
        carry = sum / BILLION;
    }
    if (carry)
        PUSH(*digits, carry);
}

static void print_number(Text *to, const Bytes *bits, bool is_signed) {
    bool negative = is_signed && bits->size && LAST(*bits);
    Indices digits = {0};
    PUSH(digits, 0);
    for (uint32_t i = bits->size; i--;)
        multiply_and_add(&digits, 2, bits->items[i] != negative);
    multiply_and_add(&digits, 1, negative);
    text_print(to, "%s%u", negative ? "-" : "", LAST(digits));
    for (uint32_t i = digits.size - 1; i--;)
        text_print(to, "%09u", digits.items[i]);
    RELEASE(digits);
}

void print_value(Text *to, const Signal *signal, const Bytes *bits) {
    bool is_symbol =
        signal->symbols && bits->size > SYMBOL_BIT && bits->items[SYMBOL_BIT] && !(signal->is_signed && LAST(*bits));
    uint32_t number = 0;
    for (uint32_t i = 0; is_symbol && i < SYMBOL_BIT; i++)
        number |= (uint32_t)bits->items[i] << i;
    if (is_symbol && number < signal->symbols->keys.size)
        text_print(to, "%s", (const char *)signal->symbols->keys.items[number].bytes);
    else
        print_number(to, bits, signal->is_signed);
}

bool print_signal_value(Text *to, const Timeline *timeline, TraceIndex trace, const Signal *signal, uint32_t step) {
    if (signal->bits.size == 1 && !signal->is_signed) {
        Truth value = timeline_value(timeline, trace, signal->bits.items[0], step);
        text_append(to, value == TRUTH_YES ? "1" : "0", value != TRUTH_MAYBE);
        return value != TRUTH_MAYBE;
    }
    Bytes bits = {0};
    bool known = true;
    EACH (bit, signal->bits) {
        Truth value = timeline_value(timeline, trace, *bit, step);
        known &= value != TRUTH_MAYBE;
        PUSH(bits, value == TRUTH_YES);
    }
    if (known)
        print_value(to, signal, &bits);
    RELEASE(bits);
    return known;
}

// From 0 to 9 all bases agree.
static void print_hexadecimal(Text *to, const Text *digits) {
    uint32_t at = MIN((uint32_t)strspn(digits->items, "0"), digits->size - 1);
    for (bool is_first = true; at < digits->size; is_first = false) {
        uint32_t nibble = 0;
        do
            nibble = 2 * nibble + (digits->items[at++] == '1');
        while ((digits->size - at) % 4);
        text_print(to, is_first && (nibble > 9 || at < digits->size) ? "0x%x" : "%x", nibble);
    }
}

bool print_readable_value(Text *to, const Timeline *timeline, TraceIndex trace, const Model *model,
                          const Signal *signal, uint32_t step) {
    if (!model->design.top)
        return print_signal_value(to, timeline, trace, signal, step);
    Text digits = {0};
    for (uint32_t i = signal->bits.size; i--;)
        PUSH(digits, "0??1"[timeline_value(timeline, trace, signal->bits.items[i], step)]);
    bool is_known = !strchr(text_string(&digits), '?');
    const Origin *origin = model_origin(model, (uint32_t)(signal - model->signals.items));
    const char *name = NULL;
    for (uint32_t i = 0; origin && i < origin->constant_count && !name; i++)
        name = strcmp(origin->constants[i].digits, digits.items) ? NULL : origin->constants[i].name;
    if (name)
        unicode_append_printable(to, name, strlen(name));
    else if (is_known)
        print_hexadecimal(to, &digits);
    RELEASE(digits);
    return is_known;
}

bool print_first_value(Text *to, const Model *model, const Track *track, const Signal *signal) {
    if (!signal->is_nameless && (!signal->listed || signal->kind != SIGNAL_LATCH || signal->hidden))
        return false;
    bool is_free = false;
    Bytes bits = {0};
    EACH (bit, signal->bits) {
        const Node *node = circuit_node(model->circuit, *bit);
        is_free |= node->kind == NODE_LATCH && circuit_latch(model->circuit, *bit)->reset == RESET_FREE;
        PUSH(bits, (node->kind == NODE_LATCH && track->initial.items[node->index]) != lit_negated(*bit));
    }
    if (is_free)
        print_value(to, signal, &bits);
    RELEASE(bits);
    return is_free;
}
