// Gives the circuit the names of the design. Arrays and structs that are not packed are named element by element; a
// packed one is a word, and its elements and members are further names of its bits.
#include "model/verilog/signals.h"
#include "model/verilog/slang/connect/connector.h"

typedef struct {
    Connector *connector;
    Model *model;
    Lines *lines;
    const NamedConstant **constants; // by type, as far as they are in the model
    // Of the variable that is being named:
    const Declared *declared;
    const TopPort *port; // or null
    const char *place, *memory;
    Text name;
    Arena bit_names;
} Namer;

static void append_indices(Text *name, const DataType *type, uint32_t offset) {
    for (; type->element; type = type->element) {
        text_print(name, "[%lld]", (long long)type_index(type, offset / type->element->width));
        offset %= type->element->width;
    }
    if (type->kind == TYPE_PACKED && type->width > 1)
        text_print(name, "[%lld]", (long long)type_index(type, offset));
}

Text name_of_slot(const Draft *draft, uint32_t slot) {
    Text name = {0};
    text_print(&name, "%s", draft_declared(draft, slot)->name);
    append_indices(&name, draft_declared(draft, slot)->type,
                   slot - draft->first_slots.items[draft->slots.items[slot].variable]);
    text_string(&name);
    return name;
}

static Lit in_model(const Namer *namer, Lit flat) {
    return flat == LIT_NONE ? LIT_NONE : copy_image(&namer->connector->finish, flat);
}

static const NamedConstant *constants_of(Namer *namer, const DataType *type) {
    if (!type->enumerators.size)
        return NULL;
    const NamedConstant **known = &namer->constants[type - namer->connector->draft->tree->types];
    if (*known)
        return *known;
    NamedConstant *constants = arena_allocate(&namer->model->arena, type->enumerators.size, sizeof *constants);
    for (uint32_t i = 0; i < type->enumerators.size; i++)
        constants[i] =
            (NamedConstant){model_keep_text(namer->model, type->enumerators.items[i].name),
                            model_keep_text(namer->model, type->enumerators.items[i].digits), type->is_signed, false};
    return *known = constants;
}

static void note_origin(Namer *namer, uint32_t signal, const DataType *type) {
    PUSH(namer->model->design.origins,
         (Origin){signal, namer->place, namer->memory, constants_of(namer, type), type->enumerators.size});
}

// The bits of an array's word are numbered from 0, whatever range it has.
static void add_word(Namer *namer, const char *suffix, const DataType *type, const Lit *bits, SignalKind kind,
                     const bool *is_own) {
    Text name = {0};
    text_print(&name, "%s%s", text_string(&namer->name), suffix);
    Vector vector = {text_string(&name), {(Lit *)bits, type->width, type->width}, 0, 1, type->is_signed};
    if (!namer->memory) {
        vector.low = type->right;
        vector.step = type->left >= type->right ? 1 : -1;
    }
    const char **bit_names = type->element ? arena_allocate(&namer->bit_names, type->width, sizeof *bit_names) : NULL;
    Text indices = {0};
    for (uint32_t i = 0; bit_names && i < type->width; i++, indices.size = 0) {
        append_indices(&indices, type, i);
        bit_names[i] = arena_string(&namer->bit_names, indices.items, indices.size);
    }
    vector.bit_names = bit_names;
    note_origin(namer, namer->model->signals.size, type);
    signals_add(namer->model, &vector, kind, is_own);
    arena_free(&namer->bit_names);
    RELEASE(indices);
    RELEASE(name);
}

// A register that can change within a step is not its latch, which is then called NAME$stored. True if the latches have
// taken the name itself.
static bool add_latches(Namer *namer, const DataType *type, uint32_t slot, const Lit *shown) {
    Lit *bits = NEW(Lit, type->width);
    bool *is_latch = NEW(bool, type->width);
    bool has_latch = false;
    bool is_leftover = true;
    bool is_same = true;
    for (uint32_t i = 0; i < type->width; i++) {
        Lit stored = in_model(namer, namer->connector->stored.items[slot + i]);
        has_latch |= is_latch[i] = stored != LIT_NONE;
        is_leftover &= !namer->connector->draft->slots.items[slot + i].is_read &&
                       namer->connector->register_of.items[slot + i] == NO_INDEX;
        bits[i] = is_latch[i] ? stored : shown[i];
        is_same &= bits[i] == shown[i];
    }
    if (has_latch) {
        add_word(namer, is_same ? "" : "$stored", type, bits, SIGNAL_LATCH, is_latch);
        LAST(namer->model->design.origins).is_leftover = is_leftover && !is_same;
    }
    free(bits);
    free(is_latch);
    return has_latch && is_same;
}

// What the outside gives a port that the design drives too is called NAME$in. True if it has taken the name itself.
static bool add_inputs(Namer *namer, const DataType *type, uint32_t slot, const Lit *shown) {
    Connector *connector = namer->connector;
    Lit *bits = NEW(Lit, type->width);
    bool *is_input = NEW(bool, type->width);
    bool has_input = false;
    bool is_same = true;
    for (uint32_t i = 0; i < type->width; i++) {
        Lit input = connector->draft->slots.items[slot + i].input;
        has_input |= is_input[i] = input != LIT_NONE;
        bits[i] = is_input[i] ? in_model(namer, flatten(connector, input)) : shown[i];
        is_same &= bits[i] == shown[i];
    }
    if (has_input)
        add_word(namer, is_same ? "" : "$in", type, bits, SIGNAL_INPUT, is_input);
    free(bits);
    free(is_input);
    return has_input && is_same;
}

static void add_part(Namer *namer, const DataType *type, const Lit *bits, bool has_bit_names);

static void add_parts(Namer *namer, const DataType *type, const Lit *bits) {
    uint32_t length = namer->name.size;
    for (uint32_t i = 0; type->element && i < type_length(type); i++, namer->name.size = length) {
        text_print(&namer->name, "[%lld]", (long long)type_index(type, i));
        add_part(namer, type->element, bits + (size_t)i * type->element->width, true);
    }
    EACH (member, type->members) {
        text_print(&namer->name, ".%s", member->name);
        add_part(namer, member->type, bits + member->offset, false);
        namer->name.size = length;
    }
}

static void add_part(Namer *namer, const DataType *type, const Lit *bits, bool has_bit_names) {
    if (has_bit_names) {
        note_origin(namer, model_add_signal(namer->model, text_string(&namer->name), SIGNAL_WIRE, bits, type->width),
                    type);
        LAST(namer->model->signals).is_signed = type->is_signed;
        LAST(namer->model->signals).has_own_indices = true;
    } else {
        const char *memory = namer->memory;
        namer->memory = NULL;
        add_word(namer, "", type, bits, SIGNAL_WIRE, NULL);
        namer->memory = memory;
    }
    add_parts(namer, type, bits);
}

static void add_packed(Namer *namer, const DataType *type, uint32_t slot);

// A word that holds the clock has no value in a step, but its other bits have.
static void add_bit_by_bit(Namer *namer, const DataType *type, uint32_t slot) {
    const DataType bit = {.kind = TYPE_PACKED, .width = 1};
    uint32_t length = namer->name.size;
    for (uint32_t i = 0; !type->members.size && i < type->width; i++, namer->name.size = length) {
        append_indices(&namer->name, type, i);
        add_packed(namer, &bit, slot + i);
    }
    EACH (member, type->members) {
        text_print(&namer->name, ".%s", member->name);
        add_packed(namer, member->type, slot + member->offset);
        namer->name.size = length;
    }
}

static void note_use(Namer *namer, uint32_t first_origin, uint32_t first_part, uint32_t slot, uint32_t width) {
    bool is_read = false;
    bool is_register = false;
    bool is_reread = false;
    for (uint32_t i = slot; i < slot + width; i++) {
        is_read |= namer->connector->draft->slots.items[i].is_read;
        is_reread |= namer->connector->draft->slots.items[i].is_reread;
        is_register |= namer->connector->register_of.items[i] != NO_INDEX;
    }
    for (uint32_t i = first_origin; i < namer->model->design.origins.size; i++) {
        namer->model->design.origins.items[i].is_read = is_read;
        namer->model->design.origins.items[i].is_temporary = is_reread && !is_read && !namer->port;
        namer->model->design.origins.items[i].is_register = is_register && i < first_part;
    }
}

static void add_packed(Namer *namer, const DataType *type, uint32_t slot) {
    Lit *bits = NEW(Lit, type->width);
    uint32_t missing = 0;
    for (uint32_t i = 0; i < type->width; i++) {
        bits[i] = in_model(namer, namer->connector->values.items[slot + i]);
        missing += bits[i] == LIT_NONE;
    }
    if (!missing) {
        uint32_t first_origin = namer->model->design.origins.size;
        bool is_input = add_inputs(namer, type, slot, bits);
        bool is_latch = add_latches(namer, type, slot, bits);
        if (namer->port ? !is_input : !is_latch)
            add_word(namer, "", type, bits, namer->port ? SIGNAL_OUTPUT : SIGNAL_WIRE, NULL);
        uint32_t first_part = namer->model->design.origins.size;
        add_parts(namer, type, bits);
        note_use(namer, first_origin, first_part, slot, type->width);
    } else if (missing < type->width) {
        add_bit_by_bit(namer, type, slot);
    }
    free(bits);
}

// From the lowest index up.
static void add_value(Namer *namer, const DataType *type, uint32_t slot) {
    uint32_t length = namer->name.size;
    if (type->kind == TYPE_PACKED)
        add_packed(namer, type, slot);
    for (uint32_t i = 0; type->kind == TYPE_ARRAY && i < type_length(type); i++, namer->name.size = length) {
        uint32_t position = type->left >= type->right ? i : type_length(type) - 1 - i;
        text_print(&namer->name, "[%lld]", (long long)type_index(type, position));
        add_value(namer, type->element, slot + position * type->element->width);
    }
    for (uint32_t i = 0; type->kind == TYPE_STRUCT && i < type->members.size; i++, namer->name.size = length) {
        text_print(&namer->name, ".%s", type->members.items[i].name);
        add_value(namer, type->members.items[i].type, slot + type->members.items[i].offset);
    }
}

// The words of an array with several dimensions are also numbered row by row.
static void add_row_numbers(Namer *namer, uint32_t first_origin) {
    Model *model = namer->model;
    uint32_t number = 0;
    for (uint32_t i = first_origin; i < model->design.origins.size; i++) {
        Signal word = model->signals.items[model->design.origins.items[i].signal];
        if (strchr(word.name + strlen(namer->declared->name), '$') ||
            model_find(model, word.name) != model->design.origins.items[i].signal)
            continue;
        namer->name.size = 0;
        text_print(&namer->name, "%s[%u]", namer->declared->name, number++);
        model_add_signal(model, text_string(&namer->name), SIGNAL_WIRE, word.bits.items, word.bits.size);
        LAST(model->signals).is_signed = word.is_signed;
        LAST(model->signals).has_own_indices = true;
    }
}

static bool is_table_of_plain_words(const DataType *type) {
    uint32_t dimensions = 0;
    for (; type->kind == TYPE_ARRAY; type = type->element)
        dimensions++;
    return dimensions > 1 && type->kind == TYPE_PACKED && !type->element && !type->members.size;
}

static void add_variable(Namer *namer, uint32_t variable, const TopPort *port) {
    const Draft *draft = namer->connector->draft;
    namer->declared = &draft->tree->variables.items[variable];
    namer->port = port;
    if (!namer->declared->is_named)
        return;
    namer->name.size = 0;
    lines_print_place(namer->lines, &namer->name, namer->declared->place);
    namer->place = model_keep_text(namer->model, text_string(&namer->name));
    namer->memory =
        namer->declared->type->kind == TYPE_ARRAY ? model_keep_text(namer->model, namer->declared->name) : NULL;
    namer->name.size = 0;
    text_print(&namer->name, "%s", namer->declared->name);
    uint32_t first_origin = namer->model->design.origins.size;
    add_value(namer, namer->declared->type, draft->first_slots.items[variable]);
    if (is_table_of_plain_words(namer->declared->type))
        add_row_numbers(namer, first_origin);
}

// A formula may ask for equal choices of x whether or not the design has any.
static void add_if_absent(Model *model, const char *name) {
    if (model_find(model, name) != NO_INDEX)
        return;
    model_add_signal(model, name, SIGNAL_WIRE, &(Lit){LIT_FALSE}, 1);
    LAST(model->signals).hidden = true;
}

static Lits bits_of_ports(const Namer *namer, const Indices *variables) {
    const Draft *draft = namer->connector->draft;
    Lits bits = {0};
    EACH (variable, *variables) {
        for (uint32_t i = 0; i < draft->tree->variables.items[*variable].type->width; i++) {
            Lit bit = in_model(namer, namer->connector->values.items[draft->first_slots.items[*variable] + i]);
            PUSH(bits, bit == LIT_NONE ? LIT_FALSE : bit); // the one clock is the same for all
        }
    }
    return bits;
}

static void add_black_boxes(Namer *namer) {
    Lits all = {0};
    EACH (box, namer->connector->draft->tree->boxes) {
        Lits inputs = bits_of_ports(namer, &box->inputs);
        Lits outputs = bits_of_ports(namer, &box->outputs);
        model_add_black_box(namer->model, box->function, &inputs, &outputs);
        EACH (bit, outputs)
            if (circuit_node(namer->model->circuit, *bit)->kind == NODE_INPUT)
                PUSH(all, *bit);
        RELEASE(outputs);
        RELEASE(inputs);
    }
    signals_add_nameless(namer->model, BLACK_BOX_OUTPUTS, &all);
    RELEASE(all);
}

void name_signals(Connector *connector, Model *model, Lines *lines) {
    const Tree *tree = connector->draft->tree;
    Namer namer = {connector, model, lines, NEW(const NamedConstant *, tree->type_count)};
    bool *is_port = NEW(bool, tree->variables.size);
    signals_begin(model);
    EACH (port, tree->ports) {
        add_variable(&namer, port->variable, port);
        is_port[port->variable] = true;
    }
    for (uint32_t variable = 0; variable < tree->variables.size; variable++)
        if (!is_port[variable])
            add_variable(&namer, variable, NULL);
    add_black_boxes(&namer);
    signals_finish(model);
    add_if_absent(model, "$undefined");
    add_if_absent(model, "$state");
    free(is_port);
    free(namer.constants);
    RELEASE(namer.name);
}
