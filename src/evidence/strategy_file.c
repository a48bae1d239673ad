#include "evidence/strategy_file.h"

#include "circuit/aiger_write.h"
#include "circuit/copy.h"
#include "evidence/names.h"

static bool is_prophecy(const Property *property, const char *name) {
    EACH (prophecy, property->prophecies)
        if (!strcmp(prophecy->name, name))
            return true;
    return false;
}

static Lit add_port(Aiger *aiger, PortKind kind, Lit lit, const Property *property, Sense sense) {
    Text name = {0};
    bool negated = false;
    text_print(&name, "%s", sense_name(property, sense, &negated));
    if (sense.prophecy == NO_INDEX)
        text_print(&name, "_%u", sense.trace);
    // Where a prophecy is called x_0, the signal is x_0+0.
    if (sense.prophecy == NO_INDEX && (sense.ahead || is_prophecy(property, text_string(&name))))
        text_print(&name, "+%u", sense.ahead);
    PUSH(aiger->ports[kind], (Port){.lit = lit, .symbol = arena_string(&aiger->arena, name.items, name.size)});
    RELEASE(name);
    return lit_not_if(lit, negated);
}

static Lit add_variable_port(Aiger *aiger, PortKind kind, Lit lit, const Strategy *strategy, uint32_t number) {
    Text name = {0};
    text_print(&name, "]%c%u", strategy->variables.items[number].is_eventual ? 'F' : 'X', number);
    PUSH(aiger->ports[kind], (Port){.lit = lit, .symbol = arena_string(&aiger->arena, name.items, name.size)});
    RELEASE(name);
    return lit;
}

// A name may stand for the negation of what is sensed, and the circuit makes up for that.
static Aiger with_named_ports(const Property *property, const Strategy *strategy) {
    Aiger aiger = {.circuit = circuit_new()};
    Copy copy = copy_begin(strategy->circuit, aiger.circuit);
    for (uint32_t i = 0, variables = 0; i < strategy->reads.size; i++) {
        Lit input = circuit_add_input(aiger.circuit);
        Lit read = strategy->reads.items[i];
        copy_bind(&copy, strategy->circuit->inputs.items[i],
                  lit_is_constant(read) ? add_variable_port(&aiger, PORT_INPUT, input, strategy, variables++)
                                        : add_port(&aiger, PORT_INPUT, input, property, sense_of(property, read)));
    }
    EACH (move, strategy->moves)
        add_port(&aiger, PORT_OUTPUT, copy_lit(&copy, move->value), property,
                 (Sense){move->trace, move->target, 0, NO_INDEX});
    for (uint32_t i = 0; i < strategy->variables.size; i++)
        add_variable_port(&aiger, PORT_OUTPUT, copy_lit(&copy, strategy->variables.items[i].subject), strategy, i);
    copy_finish_latches(&copy);
    copy_free(&copy);
    return aiger;
}

static AigerFile file_of(const Aiger *aiger) {
    AigerFile file = {.circuit = aiger->circuit, .ascii = true};
    EACH (port, aiger->ports[PORT_OUTPUT])
        PUSH(file.outputs, port->lit);
    return file;
}

void strategy_file_print(Text *to, const Property *property, const Strategy *strategy) {
    Aiger aiger = with_named_ports(property, strategy);
    AigerFile file = file_of(&aiger);
    aiger_write(to, &file);
    for (uint32_t i = 0; i < aiger.ports[PORT_INPUT].size; i++)
        aiger_write_symbol(to, 'i', i, aiger.ports[PORT_INPUT].items[i].symbol);
    for (uint32_t i = 0; i < aiger.ports[PORT_OUTPUT].size; i++)
        aiger_write_symbol(to, 'o', i, aiger.ports[PORT_OUTPUT].items[i].symbol);
    RELEASE(file.outputs);
    aiger_free(&aiger);
}

// Gates simplify as they are made, so their order counts: it is that of the file, as in the reader.
Aiger strategy_file_contents(const Property *property, const Strategy *strategy) {
    Aiger aiger = with_named_ports(property, strategy);
    AigerFile file = file_of(&aiger);
    Copy copy = copy_begin(aiger.circuit, circuit_new());
    EACH (port, aiger.ports[PORT_INPUT])
        port->lit = copy_lit(&copy, port->lit);
    EACH (latch, aiger.circuit->latches)
        copy_lit(&copy, latch->lit);
    Vars gates = aiger_written_gates(&file);
    EACH (gate, gates)
        copy_lit(&copy, lit_of(*gate));
    copy_finish_latches(&copy);
    EACH (port, aiger.ports[PORT_OUTPUT])
        port->lit = copy_lit(&copy, port->lit);
    circuit_free(aiger.circuit);
    aiger.circuit = copy.to;
    copy_free(&copy);
    RELEASE(gates);
    RELEASE(file.outputs);
    return aiger;
}
