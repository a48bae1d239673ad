#include "report/vcd/names.h"

void vcd_print_name(Text *to, const char *name, size_t length) {
    for (size_t i = 0; i < length; i++) {
        unsigned char byte = (unsigned char)name[i];
        text_print(to, byte > ' ' && byte < 0x7f && !strchr("%$[]\\", byte) ? "%c" : "%%%02X", byte);
    }
    text_print(to, "%s", length ? "" : "%");
}

void vcd_print_level(Text *to, const char *name, size_t length) {
    size_t head = length;
    for (size_t open = 0; head && name[head - 1] == ']'; head = open) {
        for (open = head - 1; open && strchr("-0123456789", name[open - 1]);)
            open--;
        if (open < 2 || open == head - 1 || name[--open] != '[')
            break;
    }
    vcd_print_name(to, name, head);
    text_append(to, name + head, length - head);
}

size_t vcd_scopes_length(const Model *model, const char *name) {
    const char *dot = model->design.top ? strrchr(name, '.') : NULL;
    return dot ? (size_t)(dot + 1 - name) : 0;
}

void vcd_print_reference(Text *to, const Model *model, const Signal *signal, const char *gap) {
    const char *name = signal->name + vcd_scopes_length(model, signal->name);
    size_t length = strlen(name);
    size_t word_length = 0;
    uint32_t position = 0;
    bool is_selection =
        signal->bits.size == 1 && split_bit_name(name, &word_length, &position) && name[length - 1] == ']';
    (model->design.top ? vcd_print_level : vcd_print_name)(to, name, is_selection ? word_length : length);
    if (is_selection)
        text_print(to, "%s[%u]", gap, position);
    else if (signal->bits.size > 1 && !signal->symbols)
        text_print(to, "%s[%u:0]", gap, signal->bits.size - 1);
}
