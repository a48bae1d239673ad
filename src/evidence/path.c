// A gate can differ between two runs only if one of its operands does, and a latch only if its next state did a step
// before. So going back from a differing signal along differing nodes always ends at an input or a first value. The
// path is the named signals on that way. It is one way among possibly many, as a dynamic slice is (Korel and Laski,
// 1988).
//
// A difference goes through control where it passes what an `if`, a `case`, a `?:` or an index tests. A model that does
// not know its conditions has the selecting inputs of its multiplexers instead.
#include "evidence/path.h"

#include "circuit/structure.h"

enum { MOST_CROSSINGS = 1000 };

typedef struct {
    const Model *model;
    const History *runs;
    Indices names;           // by variable: the best word that has it, or NO_INDEX
    const char **conditions; // by variable: a place that tests it
    Path path;               // backwards
} Tracer;

bool signal_is_register(const Model *model, uint32_t signal) {
    const Origin *origin = model_origin(model, signal);
    return model->signals.items[signal].kind == SIGNAL_LATCH || (origin && origin->is_register);
}

// Wires with the same function share their gates. One that the design does not read feeds nothing, and gets 0.
static int rank_of(const Model *model, uint32_t index) {
    const Signal *signal = &model->signals.items[index];
    const Origin *origin = model_origin(model, index);
    if (signal->word != NO_INDEX || signal->hidden || signal->ambiguous || signal->is_nameless ||
        (origin && origin->is_leftover))
        return 0;
    if (signal->kind == SIGNAL_INPUT || signal_is_register(model, index))
        return 2;
    return !origin || origin->is_read;
}

static uint32_t word_of(const Model *model, const Signal *signal) {
    return signal->word == NO_INDEX ? (uint32_t)(signal - model->signals.items) : signal->word;
}

// A register goes by what it shows, and not by what it has stored.
static uint32_t shown_signal(const Model *model, uint32_t index) {
    const char *name = model->signals.items[index].name;
    const char *suffix = strstr(name, "$stored");
    Text shown = {0};
    text_append(&shown, name, suffix ? (size_t)(suffix - name) : 0);
    uint32_t found = suffix ? model_find(model, text_string(&shown)) : NO_INDEX;
    RELEASE(shown);
    return found == NO_INDEX ? index : found;
}

static void name_variables(Tracer *tracer) {
    const Model *model = tracer->model;
    EXTEND(tracer->names, model->circuit->nodes.size, NO_INDEX);
    for (uint32_t index = 0; index < model->signals.size; index++) {
        int rank = rank_of(model, index);
        uint32_t shown = shown_signal(model, index);
        EACH (bit, model->signals.items[index].bits) {
            uint32_t *name = &tracer->names.items[lit_var(*bit)];
            int lead = !rank ? -1 : *name == NO_INDEX ? 1 : rank - rank_of(model, *name);
            if (lead > 0 ||
                (!lead && strlen(model->signals.items[shown].name) < strlen(model->signals.items[*name].name)))
                *name = shown;
        }
    }
    EACH (condition, model->design.conditions)
        tracer->conditions[lit_var(condition->lit)] = condition->place;
}

static bool differs(const Tracer *tracer, Lit lit, uint32_t step) {
    return history_value(&tracer->runs[0], lit, step) != history_value(&tracer->runs[1], lit, step);
}

static void note_signal(Tracer *tracer, uint32_t signal, uint32_t step) {
    if (signal == NO_INDEX || (LAST(tracer->path).signal == signal && LAST(tracer->path).step == step))
        return;
    EACH (bit, tracer->model->signals.items[signal].bits) {
        if (differs(tracer, *bit, step)) {
            PUSH(tracer->path, (PathElement){.signal = signal, .step = step});
            return;
        }
    }
}

// The operand to blame for a gate. Whatever an exclusive or reads is data.
static Lit follow_gate(Tracer *tracer, Lit gate, uint32_t step) {
    const Circuit *circuit = tracer->model->circuit;
    const Node *node = circuit_node(circuit, gate);
    Lit operand = differs(tracer, node->right, step) ? node->right : node->left;
    Choice choice;
    bool is_selector = false;
    if (circuit_match_choice(circuit, gate, &choice)) {
        is_selector = differs(tracer, choice.condition, step);
        operand = is_selector                                               ? choice.condition
                  : history_value(&tracer->runs[0], choice.condition, step) ? choice.then
                                                                            : choice.otherwise;
        if (choice.then == lit_not(choice.otherwise))
            return operand;
    }
    const char *place = tracer->conditions[lit_var(operand)];
    PathElement *element = &LAST(tracer->path);
    element->is_by_control |= place || (is_selector && !tracer->model->design.origins.size);
    element->condition = place ? place : element->condition;
    return operand;
}

// A secret keeps the name that the user gave it.
static uint32_t source_name(const Property *property, const Model *model, Lit leaf) {
    uint32_t own = word_of(model, model_leaf_signal(model, leaf));
    const char *own_name = model->signals.items[own].name;
    EACH (secret, property->flow.secrets) {
        EACH (index, secret->signals) {
            const Signal *signal = &model->signals.items[*index];
            size_t length = strlen(signal->name);
            bool holds_it = !strncmp(own_name, signal->name, length) && own_name[length] == '$';
            EACH (bit, signal->bits)
                holds_it |= lit_var(*bit) == lit_var(leaf);
            if (holds_it)
                return *index;
        }
    }
    return own;
}

// An output of a black box differs because one of its inputs has. False if `lit` is no such output.
static bool cross_black_box(const Tracer *tracer, Lit *lit, uint32_t *step) {
    EACH (box, tracer->model->design.boxes) {
        bool is_output = false;
        EACH (output, box->outputs)
            is_output |= lit_var(*output) == lit_var(*lit);
        for (uint32_t at = *step + 1; is_output && at--;) {
            EACH (input, box->inputs) {
                if (differs(tracer, *input, at)) {
                    *lit = *input;
                    *step = at;
                    return true;
                }
            }
        }
    }
    return false;
}

Path path_find(const Property *property, const History runs[static 2], PathElement end, uint32_t position) {
    const Model *model = property->quantifiers.items[0].model;
    const Circuit *circuit = model->circuit;
    Tracer tracer = {model, runs, .conditions = NEW(const char *, circuit->nodes.size)};
    name_variables(&tracer);
    PUSH(tracer.path, end);
    Lit lit = model->signals.items[end.signal].bits.items[position];
    uint32_t step = end.step;
    // A loop through black boxes may not end.
    for (uint32_t crossings = 0;;) {
        if (!circuit_is_gate(circuit, lit) && (!step || circuit_node(circuit, lit)->kind != NODE_LATCH)) {
            Lit output = lit;
            uint32_t output_step = step;
            if (++crossings > MOST_CROSSINGS || !cross_black_box(&tracer, &lit, &step))
                break;
            note_signal(&tracer, tracer.names.items[lit_var(output)], output_step);
            continue;
        }
        uint32_t name = tracer.names.items[lit_var(lit)];
        bool is_alias = tracer.path.size == 1 && step == end.step && name != NO_INDEX &&
                        !signal_is_register(model, name) &&
                        lit == model->signals.items[end.signal].bits.items[position];
        note_signal(&tracer, is_alias ? NO_INDEX : name, step);
        if (circuit_is_gate(circuit, lit)) {
            lit = follow_gate(&tracer, lit_of(lit_var(lit)), step);
        } else {
            lit = circuit_latch(circuit, lit)->next;
            step--;
        }
        assert(differs(&tracer, lit, step));
    }
    note_signal(&tracer, source_name(property, model, lit), step);
    for (uint32_t low = 0, high = tracer.path.size - 1; low < high; low++, high--)
        SWAP(tracer.path.items[low], tracer.path.items[high]);
    tracer.path.items[0] = (PathElement){.signal = tracer.path.items[0].signal, .step = step};
    RELEASE(tracer.names);
    free(tracer.conditions);
    return tracer.path;
}

bool path_has_control(const Path *path) {
    EACH (element, *path)
        if (element->is_by_control)
            return true;
    return false;
}

uint32_t path_secret(const Property *property, const Path *path) {
    for (uint32_t i = 0; path->size && i < property->flow.secrets.size; i++) {
        EACH (signal, property->flow.secrets.items[i].signals)
            if (*signal == path->items[0].signal)
                return i;
    }
    return NO_INDEX;
}

const char *signal_place(const Model *model, uint32_t signal) {
    const Origin *origin = model_origin(model, signal);
    return origin && *origin->place ? origin->place : NULL;
}
