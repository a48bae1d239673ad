// Gives the circuit the names of the design.
#include "model/verilog/classic/translator.h"
#include "model/verilog/signals.h"

bool wire_is_signal(const Netlist *netlist, const char *name, const json_t *wire) {
    const json_t *nets = json_object_get(wire, "bits");
    bool is_port = json_object_get(json_object_get(netlist->module, "ports"), name);
    if (!nets_width(nets) || !(is_port || is_user_name(name)))
        return false;
    return nets_width(nets) > 1 || netlist->clock == NET_UNDEFINED ||
           netlist_source(netlist, nets_at(nets, 0)) != netlist->clock;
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
        signals_add(model, &vector, SIGNAL_LATCH, is_latch);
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
        signals_add(model, &vector, netlist->nets.items[nets_at(nets, 0)].is_input ? SIGNAL_INPUT : SIGNAL_OUTPUT,
                    NULL);
    else if (!named)
        signals_add(model, &vector, SIGNAL_WIRE, NULL);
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
        signals_add(model, &vector, SIGNAL_LATCH, is_latch);
    }
    free(is_latch);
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
    signals_begin(model);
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
    name_clock(model, &translator->netlist);
    signals_finish(model);
    return model;
}
