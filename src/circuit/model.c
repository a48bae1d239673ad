#include "circuit/model.h"

#include "circuit/structure.h"

Model *model_new(const char *name, Circuit *circuit) {
    Model *model = NEW(Model, 1);
    model->name = arena_string(&model->arena, name, strlen(name));
    model->circuit = circuit;
    return model;
}

const char *model_keep_text(Model *model, const char *text) { return arena_string(&model->arena, text, strlen(text)); }

static Lits keep_lits(Model *model, const Lit *lits, uint32_t count) {
    Lit *kept = arena_allocate(&model->arena, count, sizeof(Lit));
    for (uint32_t i = 0; i < count; i++)
        kept[i] = lits[i];
    return (Lits){kept, count, count};
}

void model_add_assumption(Model *model, const char *place, const Lits *constraints, const Lits *fairness) {
    PUSH(model->design.assumptions,
         (Assumption){model_keep_text(model, place), keep_lits(model, constraints->items, constraints->size),
                      keep_lits(model, fairness->items, fairness->size)});
}

static Texts keep_texts(Model *model, const Texts *texts) {
    Texts kept = {0};
    EACH (text, *texts)
        PUSH(kept, model_keep_text(model, *text));
    return kept;
}

static void clone_design(Model *clone, const DesignFacts *design) {
    if (!design->top)
        return;
    clone->design = (DesignFacts){.top = model_keep_text(clone, design->top),
                                  .reader = design->reader,
                                  .clocking = design->clocking,
                                  .clocks = keep_texts(clone, &design->clocks),
                                  .reader_is_default = design->reader_is_default,
                                  .files = keep_texts(clone, &design->files),
                                  .libraries = keep_texts(clone, &design->libraries),
                                  .includes = keep_texts(clone, &design->includes),
                                  .defines = keep_texts(clone, &design->defines),
                                  .undefines = keep_texts(clone, &design->undefines),
                                  .parameters = keep_texts(clone, &design->parameters)};
    EACH (assumption, design->assumptions) {
        model_add_assumption(clone, assumption->place, &assumption->constraints, &assumption->fairness);
        LAST(clone->design.assumptions).is_specified = assumption->is_specified;
    }
    EACH (box, design->boxes)
        model_add_black_box(clone, box->function, &box->inputs, &box->outputs);
}

Model *model_clone(const Model *model) {
    Model *clone = model_new(model->name, circuit_clone(model->circuit));
    EACH (signal, model->signals) {
        model_add_signal(clone, signal->name, signal->kind, signal->bits.items, signal->bits.size);
        Signal copy = *signal;
        copy.name = LAST(clone->signals).name;
        copy.bits = LAST(clone->signals).bits;
        copy.symbols = copy.symbols ? &clone->symbols : NULL;
        LAST(clone->signals) = copy;
    }
    clone->has_variables = model->has_variables;
    EACH (symbol, model->symbols.keys)
        table_add(&clone->symbols, symbol->bytes, symbol->length);
    APPEND(clone->input_signals, model->input_signals.items, model->input_signals.size);
    APPEND(clone->latch_signals, model->latch_signals.items, model->latch_signals.size);
    APPEND(clone->output_signals, model->output_signals.items, model->output_signals.size);
    APPEND(clone->reset.inputs, model->reset.inputs.items, model->reset.inputs.size);
    clone_design(clone, &model->design);
    return clone;
}

void model_free(Model *model) {
    if (!model)
        return;
    circuit_free(model->circuit);
    RELEASE(model->signals);
    RELEASE(model->input_signals);
    RELEASE(model->latch_signals);
    RELEASE(model->output_signals);
    table_free(&model->names);
    RELEASE(model->named);
    table_free(&model->symbols);
    RELEASE(model->faults);
    RELEASE(model->design.clocks);
    RELEASE(model->design.assumptions);
    RELEASE(model->design.files);
    RELEASE(model->design.libraries);
    RELEASE(model->design.includes);
    RELEASE(model->design.defines);
    RELEASE(model->design.undefines);
    RELEASE(model->design.parameters);
    RELEASE(model->design.origins);
    RELEASE(model->design.operators);
    RELEASE(model->design.conditions);
    RELEASE(model->design.boxes);
    RELEASE(model->design.constants);
    RELEASE(model->reset.active);
    RELEASE(model->reset.inputs);
    RELEASE(model->reset.tied);
    arena_free(&model->arena);
    free(model);
}

uint32_t model_add_signal(Model *model, const char *name, SignalKind kind, const Lit *bits, uint32_t width) {
    uint32_t number = table_add(&model->names, name, strlen(name));
    if (number == model->named.size)
        PUSH(model->named, model->signals.size);
    PUSH(model->signals, (Signal){.name = model->names.keys.items[number].bytes,
                                  .kind = kind,
                                  .bits = keep_lits(model, bits, width),
                                  .word = NO_INDEX});
    return model->signals.size - 1;
}

uint32_t model_add_bit(Model *model, const char *name, SignalKind kind, uint32_t word, uint32_t position) {
    uint32_t index = model_add_signal(model, name, kind, &model->signals.items[word].bits.items[position], 1);
    model->signals.items[index].word = word;
    model->signals.items[index].position = position;
    return index;
}

void model_add_input(Model *model, const char *name) {
    Lit input = circuit_add_input(model->circuit);
    PUSH(model->input_signals, model_add_signal(model, name, SIGNAL_INPUT, &input, 1));
}

uint32_t model_add_prophecy_input(Model *model, const char *name) {
    Lit input = circuit_add_input(model->circuit);
    uint32_t index = model_add_signal(model, name, SIGNAL_PROPHECY, &input, 1);
    model->signals.items[index].listed = true;
    PUSH(model->input_signals, index);
    return index;
}

static void hide_leaves(Model *model, const char *name, const Lits *leaves, Indices *first_names) {
    if (!leaves->size)
        return;
    uint32_t word = model_add_signal(model, name, SIGNAL_WIRE, leaves->items, leaves->size);
    LAST(model->signals).hidden = true;
    Text bit_name = {0};
    for (uint32_t i = 0; i < leaves->size; i++, bit_name.size = 0) {
        text_print(&bit_name, "%s[%u]", name, i);
        PUSH(*first_names, model_add_bit(model, text_string(&bit_name), SIGNAL_WIRE, word, i));
        LAST(model->signals).hidden = true;
    }
    RELEASE(bit_name);
}

void model_hide_new_leaves(Model *model, const char *inputs_name, const char *latches_name) {
    const Circuit *circuit = model->circuit;
    Lits leaves = {0};
    APPEND(leaves, circuit->inputs.items + model->input_signals.size, circuit->inputs.size - model->input_signals.size);
    hide_leaves(model, inputs_name, &leaves, &model->input_signals);
    leaves.size = 0;
    for (uint32_t i = model->latch_signals.size; i < circuit->latches.size; i++)
        PUSH(leaves, circuit->latches.items[i].lit);
    hide_leaves(model, latches_name, &leaves, &model->latch_signals);
    RELEASE(leaves);
}

void model_add_black_box(Model *model, const char *function, const Lits *inputs, const Lits *outputs) {
    PUSH(model->design.boxes,
         (BlackBox){model_keep_text(model, function), keep_lits(model, inputs->items, inputs->size),
                    keep_lits(model, outputs->items, outputs->size)});
}

const Indices *model_signals_of_kind(const Model *model, SignalKind kind) {
    assert(kind == SIGNAL_INPUT || kind == SIGNAL_LATCH || kind == SIGNAL_OUTPUT);
    if (kind == SIGNAL_INPUT)
        return &model->input_signals;
    return kind == SIGNAL_LATCH ? &model->latch_signals : &model->output_signals;
}

static int compare_origins(const void *signal, const void *origin) {
    return compare_indices(signal, &((const Origin *)origin)->signal);
}

const Origin *model_origin(const Model *model, uint32_t signal) {
    const DesignFacts *design = &model->design;
    return design->origins.size
               ? bsearch(&signal, design->origins.items, design->origins.size, sizeof(Origin), compare_origins)
               : NULL;
}

bool model_is_moore(const Model *model) {
    Lits outputs = {0};
    EACH (index, model->output_signals)
        PUSH(outputs, model->signals.items[*index].bits.items[0]);
    bool *read = circuit_cone(model->circuit, &outputs, CONE_SAME_STEP);
    bool moore = true;
    EACH (input, model->circuit->inputs)
        moore &= !read[lit_var(*input)];
    free(read);
    RELEASE(outputs);
    return moore;
}

// The number that `length` digits spell without a leading zero, or NO_INDEX.
static uint32_t read_position(const char *digits, size_t length) {
    if (length == 0 || length > 9 || strspn(digits, "0123456789") < length || (length > 1 && digits[0] == '0'))
        return NO_INDEX;
    return (uint32_t)strtoul(digits, NULL, 10);
}

static uint32_t find_by_position(const Model *model, const char *name) {
    static const char letters[] = {[SIGNAL_INPUT] = 'i', [SIGNAL_LATCH] = 'l', [SIGNAL_OUTPUT] = 'o'};
    const char *letter = name[0] == ']' ? memchr(letters, name[1], sizeof letters) : NULL;
    if (!letter)
        return NO_INDEX;
    const Indices *signals = model_signals_of_kind(model, (SignalKind)(letter - letters));
    uint32_t position = read_position(name + 2, strlen(name + 2));
    return position < signals->size ? signals->items[position] : NO_INDEX;
}

static uint32_t find_by_name(const Model *model, const char *name, size_t length) {
    uint32_t number = table_find(&model->names, name, length);
    return number == NO_INDEX ? NO_INDEX : model->named.items[number];
}

uint32_t model_find(const Model *model, const char *name) {
    uint32_t index = find_by_position(model, name);
    return index == NO_INDEX ? find_by_name(model, name, strlen(name)) : index;
}

Selection model_select(const Model *model, const char *name) {
    uint32_t index = model_find(model, name);
    if (index != NO_INDEX)
        return (Selection){index, 0, model->signals.items[index].bits.size};
    size_t word_length = 0;
    uint32_t position = 0;
    if (split_bit_name(name, &word_length, &position) && name[word_length] == '[')
        index = find_by_name(model, name, word_length);
    bool found = index != NO_INDEX && position < model->signals.items[index].bits.size &&
                 !model->signals.items[index].has_own_indices;
    return (Selection){found ? index : NO_INDEX, position, 1};
}

bool split_bit_name(const char *name, size_t *word_length, uint32_t *position) {
    size_t end = strlen(name);
    int opening = '@';
    if (end > 0 && (name[end - 1] == ']' || name[end - 1] == '>'))
        opening = name[--end] == ']' ? '[' : '<';
    const char *mark = memrchr(name, opening, end);
    if (!mark || mark == name)
        return false;
    *word_length = (size_t)(mark - name);
    *position = read_position(mark + 1, end - *word_length - 1);
    return *position != NO_INDEX;
}
