#include "model/autohyper/words.h"

#include "base/text.h"

static uint32_t add_word(Model *model, const char *name, SignalKind kind, const Lits *bits) {
    Indices *of_kind = kind == SIGNAL_INPUT ? &model->input_signals : &model->latch_signals;
    of_kind = kind == SIGNAL_OUTPUT ? &model->output_signals : of_kind;
    uint32_t word = model_add_signal(model, name, kind, bits->items, bits->size);
    model->signals.items[word].listed = true;
    if (bits->size == 1) {
        PUSH(*of_kind, word);
        return word;
    }
    Text bit_name = {0};
    for (uint32_t i = 0; i < bits->size; i++) {
        bit_name.size = 0;
        text_print(&bit_name, "%s[%u]", name, i);
        PUSH(*of_kind, model_add_bit(model, text_string(&bit_name), kind, word, i));
    }
    RELEASE(bit_name);
    return word;
}

uint32_t add_variable(Model *model, const char *name, SignalKind kind, const Lits *bits) {
    uint32_t word = add_word(model, name, kind, bits);
    model->signals.items[word].is_variable = true;
    return word;
}

void add_choice_and_position(Model *model, const Lits *choice, const char *position_name, const Lits *position) {
    uint32_t first = model->signals.size;
    if (choice->size)
        add_word(model, "$choice", SIGNAL_INPUT, choice);
    if (position->size)
        add_word(model, position_name, SIGNAL_LATCH, position);
    for (uint32_t i = first; i < model->signals.size; i++)
        model->signals.items[i].hidden = true;
    model->has_variables = true;
}
