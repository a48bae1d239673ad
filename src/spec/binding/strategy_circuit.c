// A strategy from an AIGER circuit, whose ports are matched with the traces by name or, without symbols, by position.
#include "circuit/copy.h"
#include "circuit/structure.h"
#include "logic/prophecy_variables.h"
#include "spec/binding/given_strategy.h"
#include "spec/binding/port_name.h"
#include "spec/binding/positions.h"

// What a port stands for: a bit of a trace, a declared prophecy, or a prophecy variable or its subject.
typedef struct {
    TraceIndex trace; // TRACE_NONE for a prophecy
    Lit lit;          // of the trace's model, or the prophecy's term; LIT_NONE if the port stands for nothing
    uint32_t ahead;
    const char *name;    // for messages
    const Port *subject; // of a prophecy variable: the output of the same name
} Link;

typedef ARRAY(Link) Links;

typedef struct {
    Property *property;
    const PropertyItem *item; // null once the prophecies are bound
    Diagnostics *diagnostics;
} Linker;

static const Model *linker_model(const Linker *linker, TraceIndex trace) {
    return linker->property->quantifiers.items[trace].model;
}

static uint32_t prophecy_count(const Linker *linker) {
    return linker->item ? linker->item->prophecies.size : linker->property->prophecies.size;
}

static const char *prophecy_name(const Linker *linker, uint32_t index) {
    return linker->item ? linker->item->prophecies.items[index].name.text
                        : linker->property->prophecies.items[index].name;
}

static bool has_symbols(const Aiger *aiger) {
    for (PortKind kind = PORT_INPUT; kind <= PORT_OUTPUT; kind++)
        EACH (port, aiger->ports[kind])
            if (port->symbol && kind != PORT_LATCH)
                return true;
    return false;
}

static Link link_name(const Linker *linker, const char *name) {
    const Property *property = linker->property;
    // Until they are bound, it only matters that the name is known, or that of a bit of it.
    size_t length = strlen(name);
    uint32_t position = 0;
    if (linker->item && length && name[length - 1] == ']')
        split_bit_name(name, &length, &position);
    for (uint32_t i = 0; i < prophecy_count(linker); i++)
        if (strlen(prophecy_name(linker, i)) == length && !strncmp(prophecy_name(linker, i), name, length))
            return (Link){.trace = TRACE_NONE, .lit = linker->item ? LIT_FALSE : property->prophecies.items[i].lit};
    PortName split = port_name_split(name);
    Link link = {.lit = port_name_signal(&split, property), .ahead = split.ahead};
    link.trace = link.lit == LIT_NONE ? TRACE_FIRST : (TraceIndex)split.position;
    RELEASE(split.signal);
    const Model *first = linker_model(linker, TRACE_FIRST);
    uint32_t fresh = link.lit == LIT_NONE ? model_find(first, name) : NO_INDEX;
    if (fresh != NO_INDEX && first->signals.items[fresh].kind == SIGNAL_PROPHECY)
        link.lit = first->signals.items[fresh].bits.items[0];
    return link;
}

static const Port *first_port_called(const Aiger *aiger, PortKind kind, const char *symbol) {
    EACH (port, aiger->ports[kind])
        if (!strcmp(port->symbol, symbol))
            return port;
    return NULL;
}

static Link link_port(const Linker *linker, const Aiger *aiger, const Port *port) {
    bool may_foretell = !strncmp(port->symbol, "]X", 2) || !strncmp(port->symbol, "]F", 2);
    const Port *subject = may_foretell ? first_port_called(aiger, PORT_OUTPUT, port->symbol) : NULL;
    if (subject && first_port_called(aiger, PORT_INPUT, port->symbol))
        return (Link){.trace = TRACE_NONE, .lit = LIT_FALSE, .name = port->symbol, .subject = subject};
    Link link = link_name(linker, port->symbol);
    Text piece = {0};
    for (const char *rest = port->symbol; link.lit == LIT_NONE && symbol_next_piece(&rest, &piece);)
        link = link_name(linker, piece.items);
    RELEASE(piece);
    link.name = port->symbol;
    return link;
}

static Nearest nearest_port_name(const Linker *linker, const char *name) {
    Nearest nearest = {.wanted = name};
    for (uint32_t i = 0; i < prophecy_count(linker); i++)
        nearest_offer(&nearest, prophecy_name(linker, i));
    port_name_offer_all(linker->property, &nearest);
    return nearest;
}

static bool report_unlinked(const Linker *linker, const Port *port, const char *consequence) {
    const char *hint = positions_hint_for_name(linker->property, port->symbol);
    return report_error(linker->diagnostics, port->place,
                        "'%s' is no single bit of a trace (bit x of the trace at position i, from 0, is x_i)%s%s",
                        port->symbol, consequence, *hint ? hint : nearest_port_name(linker, port->symbol).hint);
}

static bool some_model_has(const Property *property, const char *name) {
    EACH (quantifier, property->quantifiers)
        if (select_in_any_spelling(quantifier->model, name).signal != NO_INDEX)
            return true;
    return false;
}

// A fresh input `p_0` is `p` of trace 0, as in MCHyper. A known signal with a wrong position or none is a mistake.
static bool add_fresh_input(Linker *linker, const Port *port) {
    Property *property = linker->property;
    Quantifier *first = &property->quantifiers.items[0];
    PortName split = port_name_split(port->symbol);
    bool ok = true;
    if (some_model_has(property, split.signal.items) || some_model_has(property, port->symbol)) {
        ok = report_unlinked(linker, port, "");
    } else if (first->existential) {
        ok = report_unlinked(linker, port,
                             ", and it cannot be a fresh input, since the first quantifier is existential");
    } else if (!split.ahead) {
        if (!property->extended_model)
            first->model = property->extended_model = model_clone(first->model);
        model_add_prophecy_input(property->extended_model, split.position == 0 ? split.signal.items : port->symbol);
    }
    RELEASE(split.signal);
    return ok;
}

static bool check_form(const Aiger *aiger, Diagnostics *diagnostics) {
    const Circuit *circuit = aiger->circuit;
    if (circuit->constraints.size || circuit->fairness.size)
        return report_error(diagnostics, aiger->header, "a strategy circuit cannot have constraints or fairness");
    EACH (port, aiger->ports[PORT_LATCH])
        if (circuit_latch(circuit, port->lit)->reset == RESET_FREE)
            return report_error(diagnostics, port->place, "a strategy circuit cannot have an uninitialised latch");
    if (!has_symbols(aiger))
        return true;
    for (PortKind kind = PORT_INPUT; kind <= PORT_OUTPUT; kind++)
        for (uint32_t i = 0; kind != PORT_LATCH && i < aiger->ports[kind].size; i++)
            if (!aiger->ports[kind].items[i].symbol)
                return report_error(diagnostics, aiger->ports[kind].items[i].place,
                                    "%c%u has no symbol; a strategy circuit names all its inputs and outputs, or none",
                                    PORT_LETTERS[kind], i);
    return true;
}

bool given_extend_model(const Binder *binder, const Aiger *aiger) {
    Linker *linker = &(Linker){binder->property, binder->item, binder->diagnostics};
    if (!check_form(aiger, linker->diagnostics))
        return false;
    EACH (port, aiger->ports[PORT_INPUT])
        if (port->symbol && link_port(linker, aiger, port).lit == LIT_NONE && !add_fresh_input(linker, port))
            return false;
    return true;
}

static void warn_of_unmentioned_input(const Linker *linker, const Port *port, Link link) {
    const Quantifier *first = &linker->property->quantifiers.items[0];
    const Node *node = link.trace == TRACE_FIRST ? circuit_node(first->model->circuit, link.lit) : NULL;
    if (!node || node->kind != NODE_INPUT)
        return;
    uint32_t signal = first->model->input_signals.items[node->index];
    if (first->model->signals.items[signal].kind != SIGNAL_PROPHECY)
        return;
    EACH (mentioned, first->mentioned)
        if (*mentioned == signal)
            return;
    report_warning(
        linker->diagnostics, port->place,
        "'%s' is no signal of the model, so it is a fresh universal input, but the formula never mentions it%s",
        port->symbol, nearest_port_name(linker, port->symbol).hint);
}

static bool link_by_name(const Linker *linker, const Aiger *aiger, Links *inputs, Links *outputs) {
    EACH (port, aiger->ports[PORT_INPUT]) {
        Link link = link_port(linker, aiger, port);
        if (link.lit == LIT_NONE)
            return report_unlinked(linker, port, "");
        if (link.ahead > LOOKAHEAD_LIMIT)
            return report_error(linker->diagnostics, port->place, "this looks further ahead than the limit of %d steps",
                                LOOKAHEAD_LIMIT);
        warn_of_unmentioned_input(linker, port, link);
        PUSH(*inputs, link);
    }
    EACH (port, aiger->ports[PORT_OUTPUT]) {
        Link link = link_port(linker, aiger, port);
        if (link.subject != port && (link.lit == LIT_NONE || link.trace == TRACE_NONE || link.ahead))
            return report_unlinked(linker, port, "");
        PUSH(*outputs, link);
    }
    return true;
}

// The inputs may stop after any universal copy, since a strategy need not see them all.
static bool link_by_position(const Linker *linker, const Aiger *aiger, Links *inputs, Links *outputs) {
    uint32_t input_count = aiger->ports[PORT_INPUT].size;
    uint32_t output_count = aiger->ports[PORT_OUTPUT].size;
    for (TraceIndex trace = TRACE_FIRST; trace < linker->property->quantifiers.size; trace++) {
        const Quantifier *quantifier = &linker->property->quantifiers.items[trace];
        if (!quantifier->existential && inputs->size >= input_count)
            continue;
        Links *links = quantifier->existential ? outputs : inputs;
        EACH (index, quantifier->model->input_signals) {
            const Signal *signal = &quantifier->model->signals.items[*index];
            PUSH(*links, (Link){.trace = trace, .lit = signal->bits.items[0], .name = signal->name});
        }
    }
    bool inputs_fit = inputs->size == input_count;
    return (inputs_fit && outputs->size == output_count) ||
           report_error(linker->diagnostics, aiger->header,
                        "without symbols, the %s of a strategy circuit are the inputs of the %s traces, copy after "
                        "copy: expected %u, but found %u",
                        inputs_fit ? "outputs" : "inputs", inputs_fit ? "existential" : "universal",
                        inputs_fit ? outputs->size : inputs->size, inputs_fit ? output_count : input_count);
}

static Lit linked_formula(Formulas *formulas, Link link) {
    if (link.trace == TRACE_NONE)
        return link.lit;
    return sense_formula(formulas, (Sense){link.trace, link.lit, link.ahead, NO_INDEX});
}

// Only what the outputs depend on is taken over.
static bool add_moves(Given *given, const Aiger *aiger, const Links *inputs, const Links *outputs) {
    Lits values = {0};
    EACH (port, aiger->ports[PORT_OUTPUT])
        PUSH(values, port->lit);
    bool *needed = circuit_cone(aiger->circuit, &values, CONE_ALL_STEPS);
    Strategy *strategy = given->property->given;
    Copy copy = copy_begin(aiger->circuit, strategy->circuit);
    for (uint32_t i = 0; i < inputs->size; i++) {
        Lit input = aiger->circuit->inputs.items[i];
        const Link *link = &inputs->items[i];
        if (link->subject)
            copy_bind(&copy, input, strategy_add_variable(strategy, link->name[1] == 'F')->input);
        else if (needed[lit_var(input)])
            copy_bind(&copy, input, strategy_read(strategy, linked_formula(given->property->formulas, *link)));
    }
    ProphecyVariable *variable = strategy->variables.items;
    EACH (link, *inputs) {
        if (link->subject)
            variable++->subject = copy_lit(&copy, link->subject->lit);
    }
    bool ok = true;
    for (uint32_t i = 0; ok && i < outputs->size; i++) {
        const Port *port = &aiger->ports[PORT_OUTPUT].items[i];
        const Link *link = &outputs->items[i];
        ok = link->subject ||
             given_add_move(given, link->trace, link->lit, copy_lit(&copy, port->lit), (Name){link->name, port->place});
    }
    copy_finish_latches(&copy);
    copy_free(&copy);
    free(needed);
    RELEASE(values);
    return ok;
}

bool given_from_circuit(Property *property, const Aiger *aiger, Diagnostics *diagnostics) {
    const Linker *linker = &(Linker){property, NULL, diagnostics};
    Links inputs = {0};
    Links outputs = {0};
    Given given = given_begin(linker->property, linker->diagnostics);
    bool ok = check_form(aiger, diagnostics) &&
              (has_symbols(aiger) ? link_by_name : link_by_position)(linker, aiger, &inputs, &outputs) &&
              add_moves(&given, aiger, &inputs, &outputs) && given_check(&given) &&
              (prophecy_variables_are_total(property->given) ||
               report_error(diagnostics, aiger->header,
                            "the prophecy variables might exclude traces: no cycle may pass through ]F, or through "
                            "both ]X and a latch"));
    given_free(&given);
    RELEASE(inputs);
    RELEASE(outputs);
    return ok;
}
