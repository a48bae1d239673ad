#include "spec/binding/interface.h"

#include "base/unicode.h"
#include "spec/synthesis_problem.h"

// A synthesised system is written as AIGER, where a blank parts two names and ']' starts the name of a position.
static bool can_name_port(const char *name) {
    size_t length = strlen(name);
    for (size_t at = 0; at < length;) {
        Character next = utf8_character(name + at, length - at);
        if (next.code == ' ' || character_is_control(next.code))
            return false;
        at += next.length;
    }
    return length && name[0] != ']';
}

static bool declare(Model *model, Name name, SignalKind kind, Diagnostics *diagnostics) {
    if (!can_name_port(name.text))
        return report_error(diagnostics, name.place,
                            "a declared name cannot be empty, start with ']', or hold blanks or control characters");
    uint32_t earlier = model_find(model, name.text);
    if (earlier != NO_INDEX)
        return report_error(diagnostics, name.place, "signal '%s' is declared twice%s", name.text,
                            model->signals.items[earlier].kind == kind ? "" : ", as an input and as an output");
    Indices *signals = kind == SIGNAL_INPUT ? &model->input_signals : &model->output_signals;
    Lit lit = circuit_add_input(model->circuit);
    PUSH(*signals, model_add_signal(model, name.text, kind, &lit, 1));
    return true;
}

static bool declare_all(Model *model, const Names *names, SignalKind kind, uint32_t limit, Diagnostics *diagnostics) {
    if (names->size > limit)
        return report_error(diagnostics, names->items[limit].place,
                            "%u %s are declared, and the limit for synthesis is %u", names->size,
                            kind == SIGNAL_INPUT ? "inputs" : "outputs", limit);
    EACH (name, *names)
        if (!declare(model, *name, kind, diagnostics))
            return false;
    return true;
}

Model *interface_new(const Spec *spec, const Source *source, Diagnostics *diagnostics) {
    const Declarations *declared = &spec->declared;
    if (!declared->outputs.size) {
        report_error(diagnostics, declared->place.source ? declared->place : (Place){source, 0, 0}, "%s",
                     declared->place.source ? "no outputs are declared, and synthesis needs at least one"
                                            : "no signals are declared; for synthesis, start with 'inputs NAME ...; "
                                              "outputs NAME ...;', and otherwise give a model");
        return NULL;
    }
    Model *model = model_new("the declared interface", circuit_new());
    if (!declare_all(model, &declared->inputs, SIGNAL_INPUT, MOST_DECLARED_INPUTS, diagnostics) ||
        !declare_all(model, &declared->outputs, SIGNAL_OUTPUT, MOST_DECLARED_OUTPUTS, diagnostics)) {
        model_free(model);
        return NULL;
    }
    model_form_words(model);
    return model;
}

// Appends the system's literal for each port of this kind.
static bool match_ports(const Model *interface, const Model *system, SignalKind kind, Lits *ports,
                        Diagnostics *diagnostics) {
    const char *what = kind == SIGNAL_INPUT ? "input" : "output";
    const Indices *declared = model_signals_of_kind(interface, kind);
    const Indices *actual = model_signals_of_kind(system, kind);
    if (actual->size != declared->size)
        return report_error(diagnostics, (Place){0}, "%s has %u %s%s, but the specification declares %u", system->name,
                            actual->size, what, actual->size == 1 ? "" : "s", declared->size);
    for (uint32_t i = 0; i < declared->size; i++) {
        const char *name = interface->signals.items[declared->items[i]].name;
        const Signal *port = &system->signals.items[actual->items[i]];
        if (strcmp(port->name, name) != 0)
            return report_error(diagnostics, (Place){0}, "%s %u of %s is '%s', but the specification declares '%s'",
                                what, i, system->name, port->name, name);
        PUSH(*ports, port->bits.items[0]);
    }
    return true;
}

// A latch of the system that is called `d`, for one, keeps the outputs d[0] and d[1] from forming a word.
static bool means_the_same(const Model *interface, const Signal *declared, const Model *system, const Lits *ports) {
    uint32_t index = model_find(system, declared->name);
    if (index == NO_INDEX || system->signals.items[index].bits.size != declared->bits.size)
        return false;
    for (uint32_t i = 0; i < declared->bits.size; i++) {
        Lit bit = declared->bits.items[i];
        Lit expected = lit_is_constant(bit) ? bit : ports->items[circuit_node(interface->circuit, bit)->index];
        if (system->signals.items[index].bits.items[i] != expected)
            return false;
    }
    return true;
}

bool interface_check_system(const Model *interface, const Model *system, Diagnostics *diagnostics) {
    Lits ports = {0}; // by input of the interface's circuit
    RESERVE(ports, interface->circuit->inputs.size);
    bool ok = match_ports(interface, system, SIGNAL_INPUT, &ports, diagnostics) &&
              match_ports(interface, system, SIGNAL_OUTPUT, &ports, diagnostics);
    EACH (signal, interface->signals)
        ok = ok && (means_the_same(interface, signal, system, &ports) ||
                    report_error(diagnostics, (Place){0}, "in %s, '%s' is not the signal that is declared",
                                 system->name, signal->name));
    RELEASE(ports);
    return ok;
}
