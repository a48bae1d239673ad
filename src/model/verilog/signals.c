#include "model/verilog/signals.h"

// Escaped identifiers can spell the name of something else, such as a bit.
static uint32_t note_clash(Model *model, uint32_t index) {
    const Lits *bits = &model->signals.items[index].bits;
    Signal *first = &model->signals.items[model_find(model, model->signals.items[index].name)];
    first->ambiguous |=
        first->bits.size != bits->size || memcmp(first->bits.items, bits->items, bits->size * sizeof(Lit)) != 0;
    return index;
}

static uint32_t *leaf_name(const Model *model, Lit lit) {
    const Node *node = circuit_node(model->circuit, lit);
    return &(node->kind == NODE_INPUT ? model->input_signals : model->latch_signals).items[node->index];
}

uint32_t signals_add(Model *model, const Vector *vector, SignalKind kind, const bool *is_own) {
    uint32_t width = vector->bits.size;
    bool uniform = true;
    for (uint32_t i = 0; is_own && i < width; i++)
        uniform &= is_own[i];
    uint32_t word = note_clash(
        model, model_add_signal(model, vector->name, uniform ? kind : SIGNAL_WIRE, vector->bits.items, width));
    Signal *signal = &model->signals.items[word];
    signal->is_signed = vector->is_signed;
    signal->listed = signal->kind != SIGNAL_WIRE;
    signal->has_own_indices = vector->bit_names || vector->low != 0 || vector->step != 1;
    uint32_t first = word + (width > 1);
    Text name = {0};
    for (uint32_t i = 0; i < width; i++) {
        SignalKind own = !is_own || is_own[i] ? kind : SIGNAL_WIRE;
        if (width > 1) {
            name.size = 0;
            if (vector->bit_names)
                text_print(&name, "%s%s", vector->name, vector->bit_names[i]);
            else
                text_print(&name, "%s[%lld]", vector->name, vector->low + i * vector->step);
            note_clash(model, model_add_bit(model, text_string(&name), own, word, i));
            LAST(model->signals).listed = !uniform && own != SIGNAL_WIRE;
        }
        if (own == SIGNAL_OUTPUT)
            PUSH(model->output_signals, first + i);
        else if (own != SIGNAL_WIRE)
            *leaf_name(model, vector->bits.items[i]) = first + i;
    }
    RELEASE(name);
    return first;
}

// They are wires, so `inputs` and `latches` in a formula leave them out.
void signals_add_nameless(Model *model, const char *name, const Lits *leaves) {
    if (!leaves->size)
        return;
    uint32_t word = model->signals.size;
    uint32_t first = signals_add(model, &(Vector){.name = name, .bits = *leaves, .step = 1}, SIGNAL_WIRE, NULL);
    model->signals.items[word].is_nameless = true;
    for (uint32_t i = 0; i < leaves->size; i++)
        *leaf_name(model, leaves->items[i]) = first + i;
}

static void add_nameless(Model *model, NodeKind kind, const char *name) {
    Lits leaves = {0};
    for (Var var = 1; var < model->circuit->nodes.size; var++)
        if (model->circuit->nodes.items[var].kind == kind && *leaf_name(model, lit_of(var)) == NO_INDEX)
            PUSH(leaves, lit_of(var));
    signals_add_nameless(model, name, &leaves);
    RELEASE(leaves);
}

// Falls back on the name of its position where a name does not lead back to its bit.
static void settle_names(Model *model, Indices *signals, char letter) {
    Text name = {0};
    for (uint32_t position = 0; position < signals->size; position++) {
        Signal signal = model->signals.items[signals->items[position]];
        if (*signal.name != ']' && !model->signals.items[model_find(model, signal.name)].ambiguous)
            continue;
        name.size = 0;
        text_print(&name, "]%c%u", letter, position);
        signals->items[position] = model_add_signal(model, text_string(&name), signal.kind, signal.bits.items, 1);
    }
    RELEASE(name);
}

void signals_begin(Model *model) {
    EXTEND(model->input_signals, model->circuit->inputs.size, NO_INDEX);
    EXTEND(model->latch_signals, model->circuit->latches.size, NO_INDEX);
}

void signals_finish(Model *model) {
    add_nameless(model, NODE_INPUT, "$undefined");
    add_nameless(model, NODE_LATCH, "$state");
    settle_names(model, &model->input_signals, 'i');
    settle_names(model, &model->latch_signals, 'l');
    settle_names(model, &model->output_signals, 'o');
}
