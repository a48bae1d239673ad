// Gives nets their literals on demand, so that what only assertions read never enters the circuit.
#include "model/verilog/classic/translator.h"

enum { MOST_NAMES_OF_LOOP = 6 };

// How a register takes a value between clock edges.
typedef struct {
    Net control, value;
    bool active_high;
} Override;

Lit translator_value(Translator *translator, Net net) {
    if (net == NET_UNDEFINED)
        return circuit_add_input(translator->circuit);
    assert(translator->values.items[net] != LIT_NONE);
    return translator->values.items[net];
}

Lits translator_port(Translator *translator, const Cell *cell, const char *port) {
    const json_t *nets = cell_port(cell, port);
    Lits lits = {0};
    for (uint32_t i = 0; i < nets_width(nets); i++)
        PUSH(lits, translator_value(translator, nets_at(nets, i)));
    return lits;
}

static Net port_net(const Cell *cell, const char *port, uint32_t position) {
    return nets_at(cell_port(cell, port), position);
}

// Of an operand that is extended to any width.
static Net operand_net(const Cell *cell, const char *port, uint32_t position) {
    uint32_t width = nets_width(cell_port(cell, port));
    if (position < width)
        return port_net(cell, port, position);
    return width && cell_number(cell, *port == 'A' ? "A_SIGNED" : "B_SIGNED") ? port_net(cell, port, width - 1)
                                                                              : NET_ZERO;
}

static Override override_of(const Netlist *netlist, Net net) {
    const Cell *cell = netlist->nets.items[net].cell;
    uint32_t position = netlist->nets.items[net].position;
    if (cell->kind == CELL_RESET_FLIP_FLOP)
        return (Override){port_net(cell, "ARST", 0), constant_bit(cell_text(cell, "ARST_VALUE"), position),
                          cell_number(cell, "ARST_POLARITY")};
    if (cell->kind == CELL_LOAD_FLIP_FLOP)
        return (Override){port_net(cell, "ALOAD", 0), port_net(cell, "AD", position),
                          cell_number(cell, "ALOAD_POLARITY")};
    if (cell->kind == CELL_LATCH)
        return (Override){port_net(cell, "EN", 0), port_net(cell, "D", position), cell_number(cell, "EN_POLARITY")};
    return (Override){NET_ZERO, NET_ZERO, true};
}

static Lit override_is_active(Translator *translator, Override override) {
    return lit_not_if(translator_value(translator, override.control), !override.active_high);
}

// A bit that the reset leaves alone is loaded with itself.
static bool keeps_value(const Netlist *netlist, Override override, Net net) {
    return netlist_source(netlist, override.value) == net;
}

static void push_port(Indices *nets, const Cell *cell, const char *port) {
    const json_t *bits = cell_port(cell, port);
    for (uint32_t i = 0; i < nets_width(bits); i++)
        PUSH(*nets, nets_at(bits, i));
}

// Those of the same step.
static void push_operands(const Netlist *netlist, Net net, Indices *nets) {
    const Cell *cell = netlist->nets.items[net].cell;
    uint32_t position = netlist->nets.items[net].position;
    if (cell_is_register(cell->kind)) {
        Override override = override_of(netlist, net);
        PUSH(*nets, override.control);
        if (!keeps_value(netlist, override, net))
            PUSH(*nets, override.value);
    } else if (cell_is_bitwise(cell->kind)) {
        PUSH(*nets, operand_net(cell, "A", position));
        for (uint32_t i = 0; i < MAX(nets_width(cell_port(cell, "S")), 1); i++)
            PUSH(*nets, operand_net(cell, "B", i * nets_width(cell->result) + position));
        push_port(nets, cell, "S");
    } else {
        push_port(nets, cell, cell->kind == CELL_READ ? "ADDR" : "A");
        push_port(nets, cell, "B");
    }
}

// Yosys lists the arms of a `case` from last to first, so the first one that matches wins.
static Lit choice_value(Translator *translator, const Cell *cell, uint32_t position) {
    const json_t *selects = cell_port(cell, "S");
    Lit value = translator_value(translator, port_net(cell, "A", position));
    for (uint32_t i = 0; i < nets_width(selects); i++) {
        Lit select = translator_value(translator, nets_at(selects, i));
        Lit arm = translator_value(translator, port_net(cell, "B", i * nets_width(cell->result) + position));
        value = circuit_choose(translator->circuit, select, arm, value);
    }
    return value;
}

static Lit bitwise_value(Translator *translator, const Cell *cell, uint32_t position) {
    if (cell->kind == CELL_CHOICE)
        return choice_value(translator, cell, position);
    Lit a = translator_value(translator, operand_net(cell, "A", position));
    Lit b = translator_value(translator, operand_net(cell, "B", position));
    switch (cell->kind) {
    case CELL_AND:
        return circuit_and(translator->circuit, a, b);
    case CELL_OR:
        return circuit_or(translator->circuit, a, b);
    case CELL_XOR:
        return circuit_xor(translator->circuit, a, b);
    case CELL_XNOR:
        return circuit_equal(translator->circuit, a, b);
    default:
        return lit_not_if(a, cell->kind == CELL_NOT);
    }
}

static Lit register_value(Translator *translator, Net net) {
    const Netlist *netlist = &translator->netlist;
    Lit stored = translator->stored.items[net] =
        circuit_add_latch(translator->circuit, netlist->nets.items[net].initial);
    PUSH(translator->registers, net);
    Override override = override_of(netlist, net);
    if (keeps_value(netlist, override, net))
        return stored;
    Lit active = override_is_active(translator, override);
    return circuit_choose(translator->circuit, active, translator_value(translator, override.value), stored);
}

static bool compute_word(Translator *translator, const Cell *cell) {
    Lits result = {0};
    bool ok = true;
    if (cell->kind == CELL_READ)
        memory_read(translator, cell, &result);
    else
        ok = operator_apply(translator, cell, &result);
    for (uint32_t i = 0; i < nets_width(cell->result); i++)
        translator->values.items[nets_at(cell->result, i)] = i < result.size ? result.items[i] : LIT_FALSE;
    RELEASE(result);
    return ok;
}

static bool compute(Translator *translator, Net net) {
    const NetFacts *facts = &translator->netlist.nets.items[net];
    Circuit *circuit = translator->circuit;
    Lit *value = &translator->values.items[net];
    if (!facts->cell && facts->initial != RESET_FREE)
        *value = lit_constant(facts->initial == RESET_ONE);
    else if (!facts->cell || facts->cell->kind == CELL_ANY_SEQUENCE)
        *value = circuit_add_input(circuit);
    else if (facts->cell->kind == CELL_ANY_CONSTANT)
        *value = translator->stored.items[net] = circuit_add_latch(circuit, RESET_FREE);
    else if (facts->cell->kind == CELL_FIRST_STEP)
        *value = circuit_delay(circuit, LIT_FALSE, RESET_ONE);
    else if (cell_is_register(facts->cell->kind))
        *value = register_value(translator, net);
    else if (cell_is_bitwise(facts->cell->kind))
        *value = bitwise_value(translator, facts->cell, facts->position);
    else
        return compute_word(translator, facts->cell);
    return true;
}

// The path ends with a loop from `net` back to it.
static bool report_loop(const Netlist *netlist, const Indices *path, Net net) {
    Table seen = {0};
    Text names = {0};
    for (uint32_t i = path->size; i--;) {
        const char *name = netlist->nets.items[path->items[i]].wire;
        uint32_t known = seen.keys.size;
        if (name && known < MOST_NAMES_OF_LOOP && table_add(&seen, name, strlen(name)) == known)
            text_print(&names, "%s'%s'", known ? ", " : " through ", name);
        if (path->items[i] == net)
            break;
    }
    report_error(netlist->diagnostics, (Place){0}, "%s has a combinational loop%s", netlist->name, text_string(&names));
    table_free(&seen);
    RELEASE(names);
    return false;
}

// Depth first. On `pending`, NO_INDEX lies below the operands of the net at the end of `path`.
bool translator_evaluate(Translator *translator, Net net) {
    const Netlist *netlist = &translator->netlist;
    Indices pending = {0};
    Indices path = {0};
    PUSH(pending, net);
    bool ok = true;
    while (ok && pending.size) {
        uint32_t next = POP(pending);
        if (next == NO_INDEX) {
            translator->is_open.items[LAST(path)] = false;
            ok = compute(translator, (Net)POP(path));
        } else if (next == NET_UNDEFINED || translator->values.items[next] != LIT_NONE) {
            continue;
        } else if (next == netlist->clock) {
            ok = report_error(netlist->diagnostics, (Place){0},
                              "%s reads its clock '%s' as data, which has no value when a step is a clock edge",
                              netlist->name, netlist_net_name(netlist, netlist->clock));
        } else if (translator->is_open.items[next]) {
            ok = report_loop(netlist, &path, (Net)next);
        } else {
            translator->is_open.items[next] = true;
            PUSH(path, next);
            PUSH(pending, NO_INDEX);
            if (netlist->nets.items[next].cell)
                push_operands(netlist, (Net)next, &pending);
        }
    }
    RELEASE(pending);
    RELEASE(path);
    return ok;
}

bool translator_evaluate_all(Translator *translator, const json_t *nets) {
    for (uint32_t i = 0; i < nets_width(nets); i++)
        if (!translator_evaluate(translator, nets_at(nets, i)))
            return false;
    return true;
}

// While its control is active, a register also stores what it shows.
bool translator_connect_registers(Translator *translator) {
    for (uint32_t i = 0; i < translator->registers.size; i++) {
        Net net = (Net)translator->registers.items[i];
        const NetFacts *facts = &translator->netlist.nets.items[net];
        Net data = facts->cell->kind == CELL_LATCH ? net : port_net(facts->cell, "D", facts->position);
        if (!translator_evaluate(translator, data))
            return false;
        Lit active = override_is_active(translator, override_of(&translator->netlist, net));
        circuit_set_next(translator->circuit, translator->stored.items[net],
                         circuit_choose(translator->circuit, active, translator->values.items[net],
                                        translator_value(translator, data)));
    }
    return true;
}
