// Gives the circuit the names of the design.
#include "model/verilog/classic/translator.h"

// A word as it was declared.
typedef struct {
    const char *name;
    Lits bits;           // least significant first
    long long low, step; // bit i has the index low + i * step
    bool is_signed;
} Vector;

bool wire_is_signal(const Netlist *netlist, const char *name, const json_t *wire) {
    const json_t *nets = json_object_get(wire, "bits");
    bool is_port = json_object_get(json_object_get(netlist->module, "ports"), name);
    if (!nets_width(nets) || !(is_port || is_user_name(name)))
        return false;
    return nets_width(nets) > 1 || netlist->clock == NET_UNDEFINED ||
           netlist_source(netlist, nets_at(nets, 0)) != netlist->clock;
}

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

// Adds the word and its bits. Those that `is_own` marks, or all if it is null, are of `kind`, and the rest are wires.
// Returns the index of the signal of bit 0; the others follow it.
static uint32_t add_vector(Model *model, const Vector *vector, SignalKind kind, const bool *is_own) {
    uint32_t width = vector->bits.size;
    bool uniform = true;
    for (uint32_t i = 0; is_own && i < width; i++)
        uniform &= is_own[i];
    uint32_t word = note_clash(
        model, model_add_signal(model, vector->name, uniform ? kind : SIGNAL_WIRE, vector->bits.items, width));
    Signal *signal = &model->signals.items[word];
    signal->is_signed = vector->is_signed;
    signal->listed = signal->kind != SIGNAL_WIRE;
    signal->has_own_indices = vector->low != 0 || vector->step != 1;
    uint32_t first = word + (width > 1);
    Text name = {0};
    for (uint32_t i = 0; i < width; i++) {
        SignalKind own = !is_own || is_own[i] ? kind : SIGNAL_WIRE;
        if (width > 1) {
            name.size = 0;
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

static Vector vector_of(const char *name, const json_t *wire) {
    long long offset = json_integer_value(json_object_get(wire, "offset"));
    bool ascending = json_integer_value(json_object_get(wire, "upto"));
    return (Vector){.name = name,
                    .low = ascending ? offset + nets_width(json_object_get(wire, "bits")) - 1 : offset,
                    .step = ascending ? -1 : 1,
                    .is_signed = json_integer_value(json_object_get(wire, "signed"))};
}

// A register that can change between clock edges is not its latch, which is then called NAME$stored.
static bool add_latches(const Translator *translator, Model *model, Vector vector, const json_t *nets) {
    Lits shown = vector.bits;
    vector.bits = (Lits){0};
    bool *is_latch = NEW(bool, shown.size);
    bool any = false;
    bool same = true;
    for (uint32_t i = 0; i < shown.size; i++) {
        Lit stored = translator->stored.items[nets_at(nets, i)];
        any |= is_latch[i] = stored != LIT_NONE;
        PUSH(vector.bits, is_latch[i] ? stored : shown.items[i]);
        same &= LAST(vector.bits) == shown.items[i];
    }
    Text name = {0};
    text_print(&name, "%s%s", vector.name, same ? "" : "$stored");
    vector.name = text_string(&name);
    if (any)
        add_vector(model, &vector, SIGNAL_LATCH, is_latch);
    RELEASE(name);
    RELEASE(vector.bits);
    free(is_latch);
    return any && same;
}

static void add_wire(const Translator *translator, Model *model, const char *name, bool is_port) {
    const Netlist *netlist = &translator->netlist;
    const json_t *wire = json_object_get(json_object_get(netlist->module, "netnames"), name);
    const json_t *nets = json_object_get(wire, "bits");
    if (!wire_is_signal(netlist, name, wire))
        return;
    Vector vector = vector_of(name, wire);
    for (uint32_t i = 0; i < nets_width(nets); i++)
        PUSH(vector.bits, translator->values.items[nets_at(nets, i)]);
    bool named = add_latches(translator, model, vector, nets);
    if (is_port)
        add_vector(model, &vector, netlist->nets.items[nets_at(nets, 0)].is_input ? SIGNAL_INPUT : SIGNAL_OUTPUT, NULL);
    else if (!named)
        add_vector(model, &vector, SIGNAL_WIRE, NULL);
    RELEASE(vector.bits);
}

static void add_memory(Model *model, const Memory *memory) {
    Text name = {0};
    bool *is_latch = NEW(bool, memory->width);
    for (uint32_t word = 0; word < memory->size; word++) {
        name.size = 0;
        text_print(&name, "%s[%u]", memory->name, memory->first + word);
        Vector vector = {.name = text_string(&name),
                         .bits = {memory->bits.items + (size_t)word * memory->width, memory->width, memory->width},
                         .step = 1,
                         .is_signed = memory->is_signed};
        for (uint32_t i = 0; i < memory->width; i++)
            is_latch[i] = !lit_is_constant(vector.bits.items[i]);
        add_vector(model, &vector, SIGNAL_LATCH, is_latch);
    }
    free(is_latch);
    RELEASE(name);
}

// The leaves that the design did not declare are wires, so `inputs` and `latches` in a formula leave them out.
static void add_nameless(Model *model, NodeKind kind, const char *name) {
    Vector vector = {.name = name, .step = 1};
    for (Var var = 1; var < model->circuit->nodes.size; var++)
        if (model->circuit->nodes.items[var].kind == kind && *leaf_name(model, lit_of(var)) == NO_INDEX)
            PUSH(vector.bits, lit_of(var));
    uint32_t word = model->signals.size;
    uint32_t first = vector.bits.size ? add_vector(model, &vector, SIGNAL_WIRE, NULL) : 0;
    if (vector.bits.size)
        model->signals.items[word].is_nameless = true;
    for (uint32_t i = 0; i < vector.bits.size; i++)
        *leaf_name(model, vector.bits.items[i]) = first + i;
    RELEASE(vector.bits);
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

static void name_clock(Model *model, const Netlist *netlist) {
    const char *name = NULL;
    json_t *port = NULL;
    json_object_foreach(json_object_get(netlist->module, "ports"), name, port) {
        const json_t *nets = json_object_get(port, "bits");
        if (netlist->clock != NET_UNDEFINED && nets_width(nets) == 1 && nets_at(nets, 0) == netlist->clock) {
            model->design.clocking = netlist->acts_at_rising_edge ? CLOCKING_RISING : CLOCKING_FALLING;
            PUSH(model->design.clocks, model_keep_text(model, name));
        }
    }
}

Model *translator_name_signals(const Translator *translator) {
    Model *model = model_new(translator->netlist.name, translator->circuit);
    EXTEND(model->input_signals, model->circuit->inputs.size, NO_INDEX);
    EXTEND(model->latch_signals, model->circuit->latches.size, NO_INDEX);
    json_t *ports = json_object_get(translator->netlist.module, "ports");
    const char *name = NULL;
    json_t *json = NULL;
    json_object_foreach(ports, name, json) { add_wire(translator, model, name, true); }
    json_object_foreach(json_object_get(translator->netlist.module, "netnames"), name, json) {
        if (!json_object_get(ports, name))
            add_wire(translator, model, name, false);
    }
    EACH (memory, translator->memories)
        if (is_user_name(memory->name))
            add_memory(model, memory);
    add_nameless(model, NODE_INPUT, "$undefined");
    add_nameless(model, NODE_LATCH, "$state");
    settle_names(model, &model->input_signals, 'i');
    settle_names(model, &model->latch_signals, 'l');
    settle_names(model, &model->output_signals, 'o');
    name_clock(model, &translator->netlist);
    return model;
}
