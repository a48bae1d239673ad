#include "report/strategy_machine.h"

#include "evidence/names.h"
#include "spec/syntax/hltl.h"

enum { MOST_INPUTS = 8, MOST_OUTPUTS = 32, MOST_STATES = 16, MOST_NODES = 1 << 12 };

// The traces of a synthesis's environment share their names.
static void print_trace(Text *to, const Property *property, TraceIndex trace) {
    const char *name = property->quantifiers.items[trace].name;
    uint32_t namesakes = 0;
    uint32_t position = 0;
    for (TraceIndex other = TRACE_FIRST; other < property->quantifiers.size; other++) {
        namesakes += !strcmp(property->quantifiers.items[other].name, name);
        position = other == trace ? namesakes : position;
    }
    if (namesakes > 1)
        text_print(to, "[%s%u]", name, position);
    else
        text_print(to, "[%s]", name);
}

// True if the name stands for the negation of what is sensed.
static bool add_port(Model *ports, SignalKind kind, const Property *property, Sense sense) {
    Text name = {0};
    bool negated = false;
    const char *sensed = sense_name(property, sense, &negated);
    if (sense.prophecy != NO_INDEX) {
        text_print(&name, "%s", sensed);
    } else {
        for (uint32_t step = 0; step < sense.ahead; step++)
            text_print(&name, step ? "X " : "(X ");
        print_signal_name(&name, sensed);
        print_trace(&name, property, sense.trace);
        text_append(&name, ")", sense.ahead > 0);
    }
    Indices *list = kind == SIGNAL_INPUT ? &ports->input_signals : &ports->output_signals;
    PUSH(*list, model_add_signal(ports, text_string(&name), kind, &(Lit){LIT_FALSE}, 1));
    RELEASE(name);
    return negated;
}

// Bit i of `negated` says that input i of the machine is the negation of the circuit's.
static bool enumerate(const Strategy *strategy, uint32_t negated, Machine *machine) {
    Lits values = {0};
    EACH (move, strategy->moves)
        PUSH(values, move->value);
    Run run = run_new(strategy->circuit, 1);
    Simulator simulator = simulator_begin(strategy->circuit, &values, &run);
    Table states = {0};
    table_add(&states, simulator.state.items, simulator.state.size);
    for (; machine->states < states.keys.size && states.keys.size <= MOST_STATES; machine->states++) {
        for (uint32_t letter = 0; letter >> machine->inputs == 0; letter++) {
            for (uint32_t i = 0; i < machine->inputs; i++)
                run_step(&run, 0)[i] = (letter ^ negated) >> i & 1;
            simulator.state.size = 0;
            Key state = states.keys.items[machine->states];
            APPEND(simulator.state, (const uint8_t *)state.bytes, state.length);
            simulator_step(&simulator, run_step(&run, 0));
            PUSH(machine->next, table_add(&states, simulator.state.items, simulator.state.size));
            EACH (value, values)
                PUSH(machine->values, simulator_value(&simulator, *value) == TRUTH_YES);
        }
    }
    bool complete = machine->states == states.keys.size;
    table_free(&states);
    simulator_free(&simulator);
    run_free(&run);
    RELEASE(values);
    return complete;
}

Model *strategy_machine(const Property *property, const Strategy *strategy, Machine *machine) {
    machine->inputs = strategy->reads.size;
    machine->outputs = strategy->moves.size;
    if (machine->inputs > MOST_INPUTS || machine->outputs > MOST_OUTPUTS ||
        strategy->circuit->nodes.size > MOST_NODES || strategy->variables.size)
        return NULL;
    Model *ports = model_new("the strategy", circuit_new());
    uint32_t negated = 0;
    for (uint32_t i = 0; i < machine->inputs; i++)
        negated |= (uint32_t)add_port(ports, SIGNAL_INPUT, property, sense_of(property, strategy->reads.items[i])) << i;
    EACH (move, strategy->moves)
        add_port(ports, SIGNAL_OUTPUT, property, (Sense){move->trace, move->target, 0, NO_INDEX});
    if (enumerate(strategy, negated, machine))
        return ports;
    model_free(ports);
    return NULL;
}
