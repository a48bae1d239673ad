#include "spec/binding/port_name.h"

// If `mark` and a number stand just before `*end`, moves `*end` to the mark and returns the number; else NO_INDEX.
static uint32_t strip_number(const char *name, size_t *end, char mark) {
    size_t start = *end;
    while (start > 0 && name[start - 1] >= '0' && name[start - 1] <= '9')
        start--;
    if (start == *end || start < 2 || name[start - 1] != mark)
        return NO_INDEX;
    *end = start - 1;
    unsigned long number = strtoul(name + start, NULL, 10);
    return (uint32_t)MIN(number, NO_INDEX - 1);
}

PortName port_name_split(const char *name) {
    size_t length = strlen(name);
    uint32_t ahead = strip_number(name, &length, '+');
    PortName split = {.ahead = ahead == NO_INDEX ? 0 : ahead};
    const char *bracket = length && name[length - 1] == ']' ? memrchr(name, '[', length) : NULL;
    size_t index_start = bracket ? (size_t)(bracket - name) : length;
    size_t end = index_start;
    split.position = strip_number(name, &end, '_');
    text_append(&split.signal, name, end);
    text_append(&split.signal, name + index_start, length - index_start);
    text_string(&split.signal);
    return split;
}

Lit port_name_signal(const PortName *name, const Property *property) {
    if (name->position >= property->quantifiers.size)
        return LIT_NONE;
    const Model *model = property->quantifiers.items[name->position].model;
    Selection selection = model_select(model, name->signal.items);
    if (selection.signal == NO_INDEX || selection.width != 1 || model->signals.items[selection.signal].ambiguous)
        return LIT_NONE;
    return model->signals.items[selection.signal].bits.items[selection.first];
}

void port_name_offer_all(const Property *property, Nearest *nearest) {
    Text name = {0};
    for (uint32_t position = 0; position < property->quantifiers.size; position++) {
        EACH (signal, property->quantifiers.items[position].model->signals) {
            if (signal->bits.size != 1 || signal->kind == SIGNAL_PROPHECY)
                continue;
            name.size = 0;
            text_print(&name, "%s_%u", signal->name, position);
            nearest_offer(nearest, text_string(&name));
        }
    }
    RELEASE(name);
}
