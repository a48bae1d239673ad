#include "evidence/names.h"

#include "base/unicode.h"

static const char NAME_CHARACTERS[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.$";

const Signal *signal_of_bit(const Model *model, Lit lit) {
    if (!circuit_is_gate(model->circuit, lit))
        return model_leaf_signal(model, lit);
    const Signal *found = NULL;
    for (uint32_t i = 0; !found && i < model->signals.size; i++) {
        const Signal *signal = &model->signals.items[i];
        if (signal->bits.size == 1 && lit_var(signal->bits.items[0]) == lit_var(lit) && !signal->ambiguous &&
            model_find(model, signal->name) == i)
            found = signal;
    }
    for (uint32_t i = 0; !found && i < model->output_signals.size; i++) {
        if (lit_var(model->signals.items[model->output_signals.items[i]].bits.items[0]) == lit_var(lit))
            found = &model->signals.items[model->output_signals.items[i]];
    }
    assert(found);
    return found;
}

const char *sense_name(const Property *property, Sense sense, bool *negated) {
    *negated = false;
    if (sense.prophecy != NO_INDEX)
        return property->prophecies.items[sense.prophecy].name;
    const Signal *signal = signal_of_bit(property->quantifiers.items[sense.trace].model, sense.signal);
    *negated = signal->bits.items[0] != sense.signal;
    return signal->name;
}

static bool is_plain(const char *name) {
    size_t length = strspn(name, NAME_CHARACTERS);
    const char *rest = name + length;
    while (*rest == '[' && strspn(rest + 1, "0123456789") && rest[1 + strspn(rest + 1, "0123456789")] == ']')
        rest = strchr(rest, ']') + 1;
    return length && !*rest && !strchr(".0123456789", *name) && strcmp(name, "inputs") != 0 &&
           strcmp(name, "outputs") != 0 && strcmp(name, "latches") != 0;
}

void print_signal_name(Text *to, const char *name) {
    if (is_plain(name)) {
        text_print(to, "%s", name);
        return;
    }
    PUSH(*to, '"');
    while (*name) {
        size_t length = strcspn(name, "\"\\");
        unicode_append_printable(to, name, length);
        name += length;
        if (*name)
            text_print(to, "\\%c", *name++);
    }
    PUSH(*to, '"');
}
