#include "model/smv/signals.h"

#include "base/text.h"

static const char *made_free(const Model *model, Text *name) {
    while (model_find(model, text_string(name)) != NO_INDEX)
        PUSH(*name, '\'');
    return text_string(name);
}

Signal *smv_add_signal(Model *model, const char *name, SignalKind kind, const Lit *bits, uint32_t width) {
    Text text = {0};
    text_print(&text, "%s", name);
    uint32_t index = model_add_signal(model, made_free(model, &text), kind, bits, width);
    RELEASE(text);
    model->signals.items[index].listed = true;
    return &model->signals.items[index];
}

static uint32_t signal_for_bit(Model *model, uint32_t index, uint32_t position) {
    Signal word = model->signals.items[index];
    if (word.bits.size == 1 && !word.is_signed && !word.hidden)
        return index;
    Text name = {0};
    text_print(&name, "%s[%u]", word.name, position);
    uint32_t added = model_add_bit(model, made_free(model, &name), word.kind, index, position);
    model->signals.items[added].hidden = word.hidden;
    RELEASE(name);
    return added;
}

static void name_bit(Model *model, uint32_t index, uint32_t position) {
    SignalKind kind = model->signals.items[index].kind;
    Lit lit = model->signals.items[index].bits.items[position];
    if (lit_is_constant(lit))
        return;
    uint32_t bit = signal_for_bit(model, index, position);
    const Node *node = circuit_node(model->circuit, lit);
    Indices *leaves = kind == SIGNAL_INPUT ? &model->input_signals : &model->latch_signals;
    if (kind == SIGNAL_OUTPUT)
        PUSH(model->output_signals, bit);
    else if (node->kind != NODE_GATE && !lit_negated(lit) && leaves->items[node->index] == NO_INDEX)
        leaves->items[node->index] = bit;
    else if (bit != index)
        model->signals.items[bit].kind = SIGNAL_WIRE;
}

void smv_name_bits(Model *model) {
    EXTEND(model->input_signals, model->circuit->inputs.size, NO_INDEX);
    EXTEND(model->latch_signals, model->circuit->latches.size, NO_INDEX);
    uint32_t words = model->signals.size;
    for (int hidden = 1; hidden >= 0; hidden--)
        for (uint32_t i = 0; i < words; i++)
            for (uint32_t position = 0;
                 model->signals.items[i].hidden == hidden && position < model->signals.items[i].bits.size; position++)
                name_bit(model, i, position);
}
