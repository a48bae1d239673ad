#include "model/aiger/model.h"

// What a name stands for, once all symbols have been seen.
typedef struct {
    Lit lit;
    bool whole, ambiguous;
} Meaning;

typedef struct {
    Model *model;
    Table names;
    ARRAY(Meaning) meanings; // by number in `names`
    Text piece;
} Naming;

// All whole symbols are offered before any piece.
static void offer(Naming *naming, const char *name, Lit lit, bool whole) {
    uint32_t number = table_add(&naming->names, name, strlen(name));
    if (number == naming->meanings.size)
        PUSH(naming->meanings, (Meaning){.lit = lit, .whole = whole});
    Meaning *meaning = &naming->meanings.items[number];
    if (meaning->whole == whole && meaning->lit != lit)
        meaning->ambiguous = true;
}

static void offer_pieces(Naming *naming, const Port *port) {
    if (!strpbrk(port->symbol, " \t!"))
        return;
    for (const char *rest = port->symbol; symbol_next_piece(&rest, &naming->piece);) {
        const char *piece = naming->piece.items;
        offer(naming, piece, port->lit, false);
        if (piece[0] == '!' && piece[1])
            offer(naming, piece + 1, lit_not(port->lit), false);
    }
}

static void collect_meanings(Naming *naming, const Aiger *aiger) {
    for (PortKind kind = 0; kind < PORT_KINDS; kind++)
        EACH (port, aiger->ports[kind])
            if (port->symbol)
                offer(naming, port->symbol, port->lit, true);
    for (PortKind kind = 0; kind < PORT_KINDS; kind++)
        EACH (port, aiger->ports[kind])
            if (port->symbol)
                offer_pieces(naming, port);
}

// Names that start with ']' are left to positions.
static bool surely_names(const Naming *naming, const char *name, Lit lit) {
    const Meaning *meaning = &naming->meanings.items[table_find(&naming->names, name, strlen(name))];
    return name[0] != ']' && !meaning->ambiguous && meaning->lit == lit;
}

// The first piece that leads back to the port, else the whole symbol, else the name of its position.
static const char *first_name(Naming *naming, const Port *port, PortKind kind, uint32_t position) {
    if (port->symbol) {
        for (const char *rest = port->symbol; symbol_next_piece(&rest, &naming->piece);)
            if (surely_names(naming, naming->piece.items, port->lit))
                return naming->piece.items;
        if (surely_names(naming, port->symbol, port->lit))
            return port->symbol;
    }
    naming->piece.size = 0;
    text_print(&naming->piece, "]%c%u", PORT_LETTERS[kind], position);
    return text_string(&naming->piece);
}

static void add_ports(Naming *naming, const Aiger *aiger, PortKind kind, SignalKind signal_kind, Indices *signals) {
    for (uint32_t position = 0; position < aiger->ports[kind].size; position++) {
        const Port *port = &aiger->ports[kind].items[position];
        const char *name = first_name(naming, port, kind, position);
        PUSH(*signals, model_add_signal(naming->model, name, signal_kind, &port->lit, 1));
    }
}

static void add_other_names(Naming *naming, const Aiger *aiger) {
    Model *model = naming->model;
    for (uint32_t position = 0; position < aiger->ports[PORT_BAD].size; position++) {
        Port unnamed = {.lit = aiger->ports[PORT_BAD].items[position].lit};
        model_add_signal(model, first_name(naming, &unnamed, PORT_BAD, position), SIGNAL_WIRE, &unnamed.lit, 1);
    }
    for (uint32_t number = 0; number < naming->meanings.size; number++) {
        const char *name = naming->names.keys.items[number].bytes;
        const Meaning *meaning = &naming->meanings.items[number];
        if (model_find(model, name) != NO_INDEX)
            continue;
        model_add_signal(model, name, SIGNAL_WIRE, &meaning->lit, 1);
        LAST(model->signals).ambiguous = meaning->ambiguous;
    }
}

Model *model_from_aiger(Aiger *aiger, const char *name) {
    Model *model = model_new(name, aiger->circuit);
    aiger->circuit = NULL;
    Naming naming = {.model = model};
    collect_meanings(&naming, aiger);
    add_ports(&naming, aiger, PORT_INPUT, SIGNAL_INPUT, &model->input_signals);
    add_ports(&naming, aiger, PORT_LATCH, SIGNAL_LATCH, &model->latch_signals);
    add_ports(&naming, aiger, PORT_OUTPUT, SIGNAL_OUTPUT, &model->output_signals);
    add_other_names(&naming, aiger);
    table_free(&naming.names);
    RELEASE(naming.meanings);
    RELEASE(naming.piece);
    model_form_words(model);
    return model;
}
