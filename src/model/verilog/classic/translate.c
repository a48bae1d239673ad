#include "model/verilog/classic/translate.h"

#include "model/verilog/classic/translator.h"
#include "model/verilog/classic/yosys/elaborate.h"

static void add_inputs(Translator *translator) {
    const Netlist *netlist = &translator->netlist;
    const char *name = NULL;
    json_t *port = NULL;
    json_object_foreach(json_object_get(netlist->module, "ports"), name, port) {
        const json_t *nets = json_object_get(port, "bits");
        for (uint32_t i = 0; i < nets_width(nets); i++) {
            Net net = nets_at(nets, i);
            if (netlist->nets.items[net].is_input && net != netlist->clock)
                translator->values.items[net] = circuit_add_input(translator->circuit);
        }
    }
}

static bool evaluate_signals(Translator *translator) {
    const char *name = NULL;
    json_t *wire = NULL;
    json_object_foreach(json_object_get(translator->netlist.module, "netnames"), name, wire) {
        if (wire_is_signal(&translator->netlist, name, wire) &&
            !translator_evaluate_all(translator, json_object_get(wire, "bits")))
            return false;
    }
    return true;
}

static bool is_register(const Netlist *netlist, Net net) {
    const Cell *cell = net == NET_UNDEFINED ? NULL : netlist->nets.items[net].cell;
    return cell && cell_is_register(cell->kind);
}

// Yosys carries a clocked assumption into the next step in registers. What they have stored counts even if an
// asynchronous reset then hides it.
static Lit assumed_value(Translator *translator, Net net, bool is_clocked) {
    Net source = netlist_source(&translator->netlist, net);
    return is_clocked && is_register(&translator->netlist, source) ? translator->stored.items[source]
                                                                   : translator_value(translator, net);
}

static bool add_assumption(Translator *translator, const Cell *cell) {
    Net condition = nets_at(cell_port(cell, "A"), 0);
    Net enable = nets_at(cell_port(cell, "EN"), 0);
    if (!translator_evaluate(translator, condition) || !translator_evaluate(translator, enable))
        return false;
    Circuit *circuit = translator->circuit;
    Net source = netlist_source(&translator->netlist, enable);
    bool is_clocked = is_register(&translator->netlist, source) && !translator->netlist.nets.items[source].wire;
    Lit holds = assumed_value(translator, condition, is_clocked);
    Lit enabled = assumed_value(translator, enable, is_clocked);
    if (cell->kind == CELL_ASSUME)
        PUSH(circuit->constraints, circuit_implies(circuit, enabled, holds));
    else if (enabled == LIT_TRUE)
        PUSH(circuit->fairness, holds);
    else
        return report_error(translator->netlist.diagnostics, (Place){0},
                            "%s: an assumption with s_eventually is supported only outside always blocks",
                            translator->netlist.name);
    return true;
}

static bool build_circuit(Translator *translator) {
    uint32_t net_count = translator->netlist.nets.size;
    PUSH(translator->values, LIT_FALSE);
    PUSH(translator->values, LIT_TRUE);
    EXTEND(translator->values, net_count, LIT_NONE);
    EXTEND(translator->stored, net_count, LIT_NONE);
    EXTEND(translator->is_open, net_count, false);
    add_inputs(translator);
    bool ok = memories_declare(translator) && evaluate_signals(translator);
    EACH (cell, translator->netlist.cells)
        if (cell->kind == CELL_ASSUME || cell->kind == CELL_FAIR)
            ok = ok && add_assumption(translator, cell);
    return ok && memories_connect(translator) && translator_connect_registers(translator);
}

// The circuit has one constraint or fairness literal for each assumption's cell, in the order of the cells.
static void record_assumptions(Model *model, const Netlist *netlist) {
    Table places = {0};
    ARRAY(Assumption) found = {0};
    uint32_t constraints = 0;
    uint32_t fairness = 0;
    EACH (cell, netlist->cells) {
        if (cell->kind != CELL_ASSUME && cell->kind != CELL_FAIR)
            continue;
        const char *place =
            json_string_value(json_object_get(json_object_get(cell->json, "attributes"), ASSUMPTION_PLACE));
        place = place ? place : netlist->name;
        uint32_t index = table_add(&places, place, strlen(place));
        EXTEND(found, index + 1, (Assumption){.place = place});
        if (cell->kind == CELL_ASSUME)
            PUSH(found.items[index].constraints, model->circuit->constraints.items[constraints++]);
        else
            PUSH(found.items[index].fairness, model->circuit->fairness.items[fairness++]);
    }
    assert(constraints == model->circuit->constraints.size && fairness == model->circuit->fairness.size);
    EACH (assumption, found) {
        model_add_assumption(model, assumption->place, &assumption->constraints, &assumption->fairness);
        RELEASE(assumption->constraints);
        RELEASE(assumption->fairness);
    }
    RELEASE(found);
    table_free(&places);
}

Model *model_from_netlist(json_t *module, const char *name, Diagnostics *diagnostics) {
    Translator translator = {.netlist = {.module = module, .name = name, .diagnostics = diagnostics},
                             .circuit = circuit_new()};
    bool ok = netlist_read(&translator.netlist) && build_circuit(&translator);
    Model *model = ok ? translator_name_signals(&translator) : NULL;
    if (ok)
        record_assumptions(model, &translator.netlist);
    else
        circuit_free(translator.circuit);
    EACH (memory, translator.memories) {
        RELEASE(memory->bits);
        RELEASE(memory->writes);
    }
    RELEASE(translator.memories);
    RELEASE(translator.values);
    RELEASE(translator.stored);
    RELEASE(translator.registers);
    RELEASE(translator.is_open);
    netlist_free(&translator.netlist);
    return model;
}
