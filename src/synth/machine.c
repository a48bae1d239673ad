#include "synth/machine.h"

void machine_free(Machine *machine) {
    RELEASE(machine->next);
    RELEASE(machine->values);
}

void machine_pack(const Machine *machine, Text *to) {
    PACK(to, machine->states);
    PACK(to, machine->inputs);
    PACK(to, machine->outputs);
    PACK_ARRAY(to, machine->next);
    PACK_ARRAY(to, machine->values);
}

Machine machine_unpack(Unpacker *from) {
    Machine machine = {0};
    UNPACK(from, machine.states);
    UNPACK(from, machine.inputs);
    UNPACK(from, machine.outputs);
    UNPACK_ARRAY(from, machine.next);
    UNPACK_ARRAY(from, machine.values);
    return machine;
}

Lits machine_build(const Machine *machine, Circuit *circuit, const Lit *inputs) {
    Lits address = {0};
    APPEND(address, inputs, machine->inputs);
    while (address.size < machine->inputs + bits_to_number(machine->states))
        PUSH(address, circuit_add_latch(circuit, RESET_ZERO));
    Lits outputs = {0};
    Lits column = {0};
    for (uint32_t i = 0; i < machine->outputs + address.size - machine->inputs; i++) {
        column.size = 0;
        for (size_t row = 0; row < machine->next.size; row++)
            PUSH(column, lit_constant(i < machine->outputs ? machine->values.items[row * machine->outputs + i]
                                                           : machine->next.items[row] >> (i - machine->outputs) & 1));
        Lit value = circuit_select(circuit, &address, &column);
        if (i < machine->outputs)
            PUSH(outputs, value);
        else
            circuit_set_next(circuit, address.items[machine->inputs + i - machine->outputs], value);
    }
    RELEASE(column);
    RELEASE(address);
    return outputs;
}

const char *unused_name(const Model *model, const char *wanted, Text *name) {
    text_print(name, "%s", wanted);
    for (bool taken = true; taken;) {
        taken = false;
        EACH (signal, model->signals)
            taken |= !strncmp(signal->name, text_string(name), name->size);
        text_append(name, "_", taken);
    }
    return text_string(name);
}

static void add_named(Model *model, Indices *list, const char *name, SignalKind kind, Lit lit) {
    PUSH(*list, model_add_signal(model, name, kind, &lit, 1));
}

Model *machine_model(const Machine *machine, const Model *interface) {
    Model *model = model_new("system.aag", circuit_new());
    const Signal *declared = interface->signals.items;
    EACH (index, interface->input_signals)
        add_named(model, &model->input_signals, declared[*index].name, SIGNAL_INPUT, circuit_add_input(model->circuit));
    Lits outputs = machine_build(machine, model->circuit, model->circuit->inputs.items);
    for (uint32_t i = 0; i < outputs.size; i++)
        add_named(model, &model->output_signals, declared[interface->output_signals.items[i]].name, SIGNAL_OUTPUT,
                  outputs.items[i]);
    Text name = {0};
    unused_name(interface, "state", &name);
    for (uint32_t i = 0, length = name.size; i < model->circuit->latches.size; i++, name.size = length) {
        text_print(&name, "[%u]", i);
        add_named(model, &model->latch_signals, text_string(&name), SIGNAL_LATCH, model->circuit->latches.items[i].lit);
    }
    model_form_words(model);
    RELEASE(name);
    RELEASE(outputs);
    return model;
}

static bool same_rows(const Machine *machine, size_t a, size_t b) {
    return machine->next.items[a] == machine->next.items[b] &&
           !memcmp(machine->values.items + a * machine->outputs, machine->values.items + b * machine->outputs,
                   machine->outputs);
}

// Within the rows of `part`, whose inputs from `input` on are all open.
static bool input_matters(const Machine *machine, Transition part, uint32_t input) {
    size_t base = transition_row(machine, &part);
    for (size_t rest = 0; rest >> (machine->inputs - input - 1) == 0; rest++) {
        size_t row = base | rest << (input + 1);
        if (!same_rows(machine, row, row | (size_t)1 << input))
            return true;
    }
    return false;
}

static void split(const Machine *machine, Transition part, uint32_t input, Transitions *transitions) {
    while (input < machine->inputs && !input_matters(machine, part, input))
        input++;
    if (input == machine->inputs) {
        PUSH(*transitions, part);
        return;
    }
    for (uint32_t value = 0; value < 2; value++)
        split(machine, (Transition){part.state, part.letter | value << input, part.tested | 1U << input}, input + 1,
              transitions);
}

Transitions machine_transitions(const Machine *machine) {
    Transitions transitions = {0};
    for (uint32_t state = 0; state < machine->states; state++)
        split(machine, (Transition){state, 0, 0}, 0, &transitions);
    return transitions;
}
