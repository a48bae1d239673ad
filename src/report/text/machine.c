#include "report/text/machine.h"

#include "base/unicode.h"

enum { LONGEST_TABLE = 64 };

// Ports are the inputs and then the outputs.
static const char *port_name(const Model *model, uint32_t port) {
    uint32_t inputs = model->input_signals.size;
    return model->signals
        .items[port < inputs ? model->input_signals.items[port] : model->output_signals.items[port - inputs]]
        .name;
}

static char port_value(const Machine *machine, const Transition *transition, uint32_t port) {
    if (port >= machine->inputs)
        return machine->values.items[transition_row(machine, transition) * machine->outputs + port - machine->inputs]
                   ? '1'
                   : '0';
    return (char)(!(transition->tested >> port & 1) ? '-' : transition->letter >> port & 1 ? '1' : '0');
}

static uint32_t next_state(const Machine *machine, const Transition *transition) {
    return machine->next.items[transition_row(machine, transition)];
}

static void print_table_row(Text *to, const Machine *machine, const Model *model, const Transition *transition) {
    if (transition)
        text_print(to, "  %5u ", transition->state);
    else
        text_print(to, "\n  state ");
    for (uint32_t port = 0; port < machine->inputs + machine->outputs; port++) {
        const char *name = port_name(model, port);
        text_print(to, "%s ", port == machine->inputs ? " ->" : "");
        if (transition)
            text_print(to, "%*c", (int)unicode_length(name, strlen(name)), port_value(machine, transition, port));
        else
            unicode_append_printable(to, name, strlen(name));
    }
    if (transition)
        text_print(to, "  %4u\n", next_state(machine, transition));
    else
        text_print(to, "  next\n");
}

void machine_print_table(Text *to, const Machine *machine, const Model *model) {
    Transitions transitions = machine_transitions(machine);
    if (transitions.size > LONGEST_TABLE) {
        text_print(to, "  its table has %u rows; --out DIR writes it as a circuit, Verilog and DOT\n",
                   transitions.size);
    } else {
        print_table_row(to, machine, model, NULL);
        EACH (transition, transitions)
            print_table_row(to, machine, model, transition);
    }
    RELEASE(transitions);
}

void machine_print_label(Text *to, const Machine *machine, const Model *model, const Transition *transition) {
    text_print(to, "%s", transition->tested ? "" : "* ");
    for (uint32_t port = 0; port < machine->inputs + machine->outputs; port++) {
        char value = port_value(machine, transition, port);
        text_print(to, "%s", port == machine->inputs ? "/ " : "");
        if (value == '1' || (value == '0' && port < machine->inputs)) {
            text_print(to, "%s", value == '0' ? "!" : "");
            unicode_append_printable(to, port_name(model, port), strlen(port_name(model, port)));
            PUSH(*to, ' ');
        }
    }
    to->size--;
}

// Parallel transitions share an edge, a line each.
void machine_print_dot(Text *to, const Machine *machine, const Model *model) {
    Transitions transitions = machine_transitions(machine);
    Text *labels = NEW(Text, (size_t)machine->states * machine->states);
    Text label = {0};
    EACH (transition, transitions) {
        Text *edge = &labels[(size_t)transition->state * machine->states + next_state(machine, transition)];
        label.size = 0;
        machine_print_label(&label, machine, model, transition);
        EACH (character, label)
            text_print(edge, *character == '&' ? "&amp;" : strchr("\"\\", *character) ? "\\%c" : "%c", *character);
        text_print(edge, "\\l");
    }
    text_print(to, "digraph system {\n  rankdir=LR;\n  node [shape=circle];\n  start [shape=point];\n  start -> 0;\n");
    for (uint32_t i = 0; i < machine->states * machine->states; i++) {
        if (labels[i].size)
            text_print(to, "  %u -> %u [label=\"%s\"];\n", i / machine->states, i % machine->states,
                       text_string(&labels[i]));
        RELEASE(labels[i]);
    }
    text_print(to, "}\n");
    free(labels);
    RELEASE(label);
    RELEASE(transitions);
}

// Always an escaped identifier, which is the same name and cannot be a keyword. It holds printable ASCII only, so other
// bytes, and the backtick that some preprocessors act on, are written as %XX.
static void print_identifier(Text *to, const char *name) {
    PUSH(*to, '\\');
    for (const unsigned char *byte = (const unsigned char *)name; *byte; byte++)
        text_print(to, *byte > ' ' && *byte < 0x7f && !strchr("%`\"\\/", *byte) ? "%c" : "%%%02X", *byte);
    PUSH(*to, ' ');
}

// Plain `if`s, since tools turn a complete `case` into logic with undefined values.
static void print_rule(Text *to, const Machine *machine, const Model *model, const Transition *transition,
                       const char *state, uint32_t bits) {
    text_print(to, "    if (%s == %u'd%u", state, bits, transition->state);
    for (uint32_t port = 0; port < machine->inputs; port++) {
        if (transition->tested >> port & 1) {
            text_print(to, " && %s", transition->letter >> port & 1 ? "" : "!");
            print_identifier(to, port_name(model, port));
        }
    }
    text_print(to, ") {%s_next, %s_outputs} = {%u'd%u, %u'b", state, state, bits, next_state(machine, transition),
               machine->outputs);
    for (uint32_t port = machine->inputs; port < machine->inputs + machine->outputs; port++)
        PUSH(*to, port_value(machine, transition, port));
    text_print(to, "};\n");
}

static void print_ports(Text *to, const Model *model, uint32_t first, uint32_t end, const char *before) {
    for (uint32_t port = first; port < end; port++) {
        text_print(to, "%s", before);
        print_identifier(to, port_name(model, port));
    }
}

void machine_print_verilog(Text *to, const Machine *machine, const Model *model) {
    uint32_t bits = MAX(model->circuit->latches.size, 1U);
    uint32_t ports = machine->inputs + machine->outputs;
    Text names[2] = {{0}, {0}};
    const char *clock = unused_name(model, "clk", &names[0]);
    const char *state = unused_name(model, "fsm", &names[1]);
    text_print(to,
               "// Synthesised by hyperlive. One step is one rising edge of the clock.\nmodule system (\n  input %s",
               clock);
    print_ports(to, model, 0, machine->inputs, ",\n  input ");
    print_ports(to, model, machine->inputs, ports, ",\n  output ");
    text_print(to, "\n);\n  reg [%u:0] %s = 0;\n  reg [%u:0] %s_next;\n  reg [%u:0] %s_outputs;\n\n  assign {",
               bits - 1, state, bits - 1, state, machine->outputs - 1, state);
    print_ports(to, model, machine->inputs, machine->inputs + 1, "");
    print_ports(to, model, machine->inputs + 1, ports, ", ");
    text_print(to, "} = %s_outputs;\n\n  always @(posedge %s) %s <= %s_next;\n\n  always @* begin\n", state, clock,
               state, state);
    text_print(to, "    {%s_next, %s_outputs} = 0;\n", state, state);
    Transitions transitions = machine_transitions(machine);
    EACH (transition, transitions)
        print_rule(to, machine, model, transition, state, bits);
    text_print(to, "  end\nendmodule\n");
    RELEASE(transitions);
    RELEASE(names[0]);
    RELEASE(names[1]);
}
