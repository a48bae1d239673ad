#include "model/verilog/classic/netlist.h"

// clang-format off
static const struct {
    const char *type;
    CellKind kind;
} CELL_TYPES[] = {
    {"$_BUF_", CELL_BUFFER}, {"$pos", CELL_BUFFER}, {"$not", CELL_NOT}, {"$and", CELL_AND}, {"$or", CELL_OR},
    {"$xor", CELL_XOR}, {"$xnor", CELL_XNOR}, {"$mux", CELL_CHOICE}, {"$pmux", CELL_CHOICE},
    {"$reduce_and", CELL_ALL}, {"$reduce_or", CELL_ANY}, {"$reduce_bool", CELL_ANY}, {"$logic_not", CELL_NONE},
    {"$reduce_xor", CELL_ODD}, {"$reduce_xnor", CELL_EVEN}, {"$logic_and", CELL_BOTH}, {"$logic_or", CELL_EITHER},
    {"$eq", CELL_EQUAL}, {"$ne", CELL_UNEQUAL}, {"$eqx", CELL_IDENTICAL}, {"$nex", CELL_DISTINCT},
    {"$lt", CELL_LESS}, {"$le", CELL_AT_MOST}, {"$gt", CELL_GREATER}, {"$ge", CELL_AT_LEAST},
    {"$neg", CELL_NEGATE}, {"$add", CELL_ADD}, {"$sub", CELL_SUBTRACT}, {"$mul", CELL_MULTIPLY},
    {"$div", CELL_DIVIDE}, {"$mod", CELL_REMAINDER}, {"$pow", CELL_POWER},
    {"$shl", CELL_LEFT}, {"$sshl", CELL_LEFT}, {"$shr", CELL_RIGHT}, {"$sshr", CELL_RIGHT_SIGNED},
    {"$shift", CELL_SHIFT}, {"$shiftx", CELL_PART},
    {"$memrd", CELL_READ}, {"$memwr_v2", CELL_WRITE}, {"$meminit_v2", CELL_FILL},
    {"$dff", CELL_FLIP_FLOP}, {"$ff", CELL_FLIP_FLOP}, {"$adff", CELL_RESET_FLIP_FLOP},
    {"$aldff", CELL_LOAD_FLIP_FLOP}, {"$dlatch", CELL_LATCH},
    {"$anyseq", CELL_ANY_SEQUENCE}, {"$anyconst", CELL_ANY_CONSTANT}, {"$initstate", CELL_FIRST_STEP},
    {"$assume", CELL_ASSUME}, {"$fair", CELL_FAIR}, {"$assert", CELL_IGNORED}, {"$live", CELL_IGNORED},
    {"$cover", CELL_IGNORED}, {"$print", CELL_IGNORED}, {"$scopeinfo", CELL_IGNORED},
};
// clang-format on

static const char *text_of(const json_t *json) { return json_is_string(json) ? json_string_value(json) : ""; }

static Net net_of_digit(char digit) { return digit == '0' ? NET_ZERO : digit == '1' ? NET_ONE : NET_UNDEFINED; }

Net nets_at(const json_t *nets, uint32_t position) {
    const json_t *net = json_array_get(nets, position);
    return json_is_integer(net) ? (Net)json_integer_value(net) : net_of_digit(*text_of(net));
}

const json_t *cell_port(const Cell *cell, const char *name) {
    return json_object_get(json_object_get(cell->json, "connections"), name);
}

const char *cell_text(const Cell *cell, const char *name) {
    return text_of(json_object_get(json_object_get(cell->json, "parameters"), name));
}

uint32_t cell_number(const Cell *cell, const char *name) {
    uint32_t number = 0;
    for (const char *digit = cell_text(cell, name); *digit; digit++)
        number = number << 1 | (*digit == '1');
    return number;
}

Net constant_bit(const char *digits, uint32_t position) {
    size_t length = strlen(digits);
    return position < length ? net_of_digit(digits[length - 1 - position]) : NET_UNDEFINED;
}

// The variables of functions and tasks have a name for each call, with the path of the file in it.
bool is_user_name(const char *name) { return name[0] != '$' && !strstr(name, "$func$") && !strstr(name, "/dev/fd/"); }

static bool is_wire(Net net) { return net > NET_ONE && net != NET_UNDEFINED; }

// What a buffer passes on to `net`, or `net` itself.
static Net step_back(const Netlist *netlist, Net net) {
    const NetFacts *facts = is_wire(net) ? &netlist->nets.items[net] : NULL;
    if (!facts || !facts->cell || facts->cell->kind != CELL_BUFFER)
        return net;
    const json_t *operand = cell_port(facts->cell, "A");
    return facts->position < nets_width(operand) ? nets_at(operand, facts->position) : net;
}

// The count ends a loop of buffers.
Net netlist_source(const Netlist *netlist, Net net) {
    for (uint32_t steps = 0; steps < netlist->nets.size && step_back(netlist, net) != net; steps++)
        net = step_back(netlist, net);
    return net;
}

const char *netlist_net_name(const Netlist *netlist, Net net) {
    for (uint32_t steps = 0; steps < netlist->nets.size && is_wire(net); steps++) {
        if (netlist->nets.items[net].wire)
            return netlist->nets.items[net].wire;
        net = step_back(netlist, net);
    }
    return "an expression";
}

static void read_wires(Netlist *netlist) {
    const char *name = NULL;
    json_t *wire = NULL;
    EXTEND(netlist->nets, NET_ONE + 1, (NetFacts){0});
    json_object_foreach(json_object_get(netlist->module, "netnames"), name, wire) {
        const json_t *nets = json_object_get(wire, "bits");
        const char *initial = text_of(json_object_get(json_object_get(wire, "attributes"), "init"));
        for (uint32_t i = 0; i < nets_width(nets); i++) {
            Net net = nets_at(nets, i);
            assert(is_wire(net));
            EXTEND(netlist->nets, (size_t)net + 1, (NetFacts){0});
            Net first = constant_bit(initial, i);
            netlist->nets.items[net] = (NetFacts){.is_signed = json_integer_value(json_object_get(wire, "signed")),
                                                  .wire = is_user_name(name) ? name : NULL,
                                                  .initial = first == NET_UNDEFINED ? RESET_FREE
                                                             : first == NET_ONE     ? RESET_ONE
                                                                                    : RESET_ZERO};
        }
    }
}

static bool drive(Netlist *netlist, const json_t *nets, const Cell *cell) {
    for (uint32_t i = 0; i < nets_width(nets); i++) {
        Net net = nets_at(nets, i);
        NetFacts *facts = is_wire(net) ? &netlist->nets.items[net] : NULL;
        if (!facts || facts->cell || facts->is_input)
            return report_error(netlist->diagnostics, (Place){0}, "%s: '%s' has more than one driver", netlist->name,
                                netlist_net_name(netlist, net));
        facts->cell = cell;
        facts->position = i;
        facts->is_input = !cell;
    }
    return true;
}

static bool read_ports(Netlist *netlist) {
    const char *name = NULL;
    json_t *port = NULL;
    json_object_foreach(json_object_get(netlist->module, "ports"), name, port) {
        const char *direction = text_of(json_object_get(port, "direction"));
        if (!strcmp(direction, "inout"))
            return report_error(netlist->diagnostics, (Place){0},
                                "%s: the inout port '%s' is not supported; split it into an input and an output",
                                netlist->name, name);
        if (!strcmp(direction, "input") && !drive(netlist, json_object_get(port, "bits"), NULL))
            return false;
    }
    return true;
}

// Yosys loses the priority between the controls of a $dffsr.
static bool read_cell(Netlist *netlist, const char *name, const json_t *json) {
    const char *type = text_of(json_object_get(json, "type"));
    Cell cell = {.json = json};
    for (size_t i = 0; i < COUNT(CELL_TYPES); i++) {
        if (strcmp(CELL_TYPES[i].type, type) != 0)
            continue;
        bool is_case_item = CELL_TYPES[i].kind == CELL_EQUAL && strstr(name, "$procmux$");
        cell.kind = is_case_item ? CELL_IDENTICAL : CELL_TYPES[i].kind;
        cell.result = cell_port(&cell, cell.kind == CELL_READ ? "DATA" : cell_is_register(cell.kind) ? "Q" : "Y");
        PUSH(netlist->cells, cell);
        return true;
    }
    if (!strcmp(type, "$dffsr"))
        return report_error(netlist->diagnostics, (Place){0},
                            "%s: '%s' has several asynchronous controls with different values, which is not supported",
                            netlist->name, netlist_net_name(netlist, nets_at(cell_port(&cell, "Q"), 0)));
    return report_error(netlist->diagnostics, (Place){0}, "%s: the %s %s is not supported", netlist->name,
                        *type == '$' ? "Yosys cell" : "black box", type);
}

static bool check_clock(Netlist *netlist, const Cell *cell, const Cell *first) {
    Net own = nets_at(cell_port(cell, "CLK"), 0);
    Net clock = netlist_source(netlist, own);
    if (!is_wire(clock) || !netlist->nets.items[clock].is_input)
        return report_error(netlist->diagnostics, (Place){0},
                            "%s: the clock '%s' is no input of the top module; gated and derived clocks are not "
                            "supported, so use an enable",
                            netlist->name, netlist_net_name(netlist, own));
    const char *name = netlist_net_name(netlist, clock);
    if (cell != first && clock != netlist->clock)
        return report_error(netlist->diagnostics, (Place){0},
                            "%s has several clocks, '%s' and '%s'; only one is supported", netlist->name,
                            netlist_net_name(netlist, netlist->clock), name);
    if (cell_number(cell, "CLK_POLARITY") != cell_number(first, "CLK_POLARITY"))
        return report_error(netlist->diagnostics, (Place){0},
                            "%s uses both edges of the clock '%s'; only one is supported", netlist->name, name);
    const json_t *port = json_object_get(json_object_get(netlist->module, "ports"), name);
    netlist->clock = clock;
    netlist->acts_at_rising_edge = cell_number(cell, "CLK_POLARITY");
    return nets_width(json_object_get(port, "bits")) == 1 ||
           report_error(netlist->diagnostics, (Place){0}, "%s: the clock is a bit of '%s'; give it a port of its own",
                        netlist->name, name);
}

static bool find_clock(Netlist *netlist) {
    const Cell *first = NULL;
    netlist->clock = NET_UNDEFINED;
    EACH (cell, netlist->cells) {
        if (cell->kind == CELL_READ || !cell_port(cell, "CLK"))
            continue;
        first = first ? first : cell;
        if (!check_clock(netlist, cell, first))
            return false;
    }
    return true;
}

// Null unless the cell reads a named net without a driver or a value.
static const char *undriven_operand(const Netlist *netlist, const Cell *cell) {
    const char *port = NULL;
    json_t *nets = NULL;
    json_object_foreach(json_object_get(cell->json, "connections"), port, nets) {
        for (uint32_t i = 0; i < nets_width(nets); i++) {
            const NetFacts *facts = is_wire(nets_at(nets, i)) ? &netlist->nets.items[nets_at(nets, i)] : NULL;
            if (facts && facts->wire && !facts->cell && !facts->is_input && facts->initial == RESET_FREE)
                return facts->wire;
        }
    }
    return NULL;
}

// A register that is never assigned is easily taken for a constant.
static void warn_of_undriven(const Netlist *netlist) {
    EACH (cell, netlist->cells) {
        const char *name = undriven_operand(netlist, cell);
        if (name) {
            report_warning(netlist->diagnostics, (Place){0},
                           "%s: nothing drives all of '%s', so it takes any value at each step; (* anyconst *) "
                           "declares a constant",
                           netlist->name, name);
            return;
        }
    }
}

bool netlist_read(Netlist *netlist) {
    read_wires(netlist);
    const char *name = NULL;
    json_t *json = NULL;
    json_object_foreach(json_object_get(netlist->module, "cells"), name, json) {
        if (!read_cell(netlist, name, json))
            return false;
    }
    bool ok = read_ports(netlist);
    EACH (cell, netlist->cells)
        ok = ok && drive(netlist, cell->result, cell);
    if (ok)
        warn_of_undriven(netlist);
    return ok && find_clock(netlist);
}

void netlist_free(Netlist *netlist) {
    RELEASE(netlist->cells);
    RELEASE(netlist->nets);
}
