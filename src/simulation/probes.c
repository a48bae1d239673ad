#include "simulation/probes.h"

// The words that have a listed bit of this kind, in the model's order. A simulator knows a word by its name, but may
// number its bits otherwise.
static Indices words_of_kind(const Model *model, SignalKind kind) {
    Indices words = {0};
    bool *is_taken = NEW(bool, model->signals.size);
    for (uint32_t i = 0; i < model->signals.size; i++) {
        const Signal *signal = &model->signals.items[i];
        uint32_t word = signal->word == NO_INDEX ? i : signal->word;
        if (signal->kind == kind && signal->listed && !signal->hidden && !is_taken[word] &&
            !strchr("$]", *signal->name)) {
            is_taken[word] = true;
            PUSH(words, word);
        }
    }
    free(is_taken);
    return words;
}

static const char *without_suffix(Probes *probes, const char *name, const char *suffix) {
    size_t length = strlen(name);
    bool has_suffix = length > strlen(suffix) && !strcmp(name + length - strlen(suffix), suffix);
    return has_suffix ? arena_string(&probes->names, name, length - strlen(suffix)) : name;
}

static bool is_leaf(const Model *model, Lit lit, NodeKind kind) {
    return !lit_negated(lit) && circuit_node(model->circuit, lit)->kind == kind;
}

static void add_drives(Probes *probes, const Model *model) {
    bool *is_clock = NEW(bool, model->circuit->nodes.size);
    EACH (name, model->design.clocks) {
        Selection clock = model_select(model, *name);
        if (clock.signal == NO_INDEX) {
            PUSH(probes->drives, (Drive){*name});
            PUSH(LAST(probes->drives).bits, (DrivenBit){LIT_NONE, true});
        }
        for (uint32_t i = 0; clock.signal != NO_INDEX && i < clock.width; i++)
            is_clock[lit_var(model->signals.items[clock.signal].bits.items[clock.first + i])] = true;
    }
    Indices words = words_of_kind(model, SIGNAL_INPUT);
    EACH (word, words) {
        const Signal *signal = &model->signals.items[*word];
        const char *port = without_suffix(probes, signal->name, "$in");
        bool is_inout = port != signal->name && model_find(model, port) != NO_INDEX;
        Drive drive = {is_inout ? port : signal->name, .is_inout = is_inout};
        EACH (bit, signal->bits) {
            bool is_input = is_leaf(model, *bit, NODE_INPUT);
            bool ticks = !is_input || is_clock[lit_var(*bit)];
            PUSH(drive.bits,
                 (DrivenBit){is_input && (!ticks || model->design.clocking == CLOCKING_SEVERAL) ? *bit : LIT_NONE,
                             ticks});
        }
        PUSH(probes->drives, drive);
    }
    RELEASE(words);
    free(is_clock);
}

// Gives the probe of this name; `names` numbers them.
static Probe *watch(Probes *probes, Table *names, const char *name, Lits shown) {
    uint32_t number = table_add(names, name, strlen(name));
    if (number == probes->watched.size)
        PUSH(probes->watched, (Probe){name, shown});
    return &probes->watched.items[number];
}

static void add_register(Probes *probes, Table *names, const Model *model, const Signal *latches) {
    const char *name = without_suffix(probes, latches->name, "$stored");
    uint32_t index = model_find(model, name);
    const Signal *shown = index == NO_INDEX ? NULL : &model->signals.items[index];
    if (!shown || strchr(name, '$') || shown->ambiguous || shown->bits.size != latches->bits.size)
        return;
    Probe *probe = watch(probes, names, name, shown->bits);
    EXTEND(probe->stored, latches->bits.size, LIT_NONE);
    for (uint32_t i = 0; i < latches->bits.size; i++)
        if (is_leaf(model, latches->bits.items[i], NODE_LATCH))
            probe->stored.items[i] = latches->bits.items[i];
}

Probes probes_of(const Model *model) {
    Probes probes = {0};
    add_drives(&probes, model);
    Table names = {0};
    Indices registers = words_of_kind(model, SIGNAL_LATCH);
    EACH (word, registers) {
        // In a simulator, any pulse within a step writes such a latch.
        const Origin *origin = model_origin(model, *word);
        if (!origin || !origin->is_leftover)
            add_register(&probes, &names, model, &model->signals.items[*word]);
    }
    Indices outputs = words_of_kind(model, SIGNAL_OUTPUT);
    EACH (word, outputs)
        watch(&probes, &names, model->signals.items[*word].name, model->signals.items[*word].bits)->is_output = true;
    RELEASE(outputs);
    RELEASE(registers);
    table_free(&names);
    return probes;
}

void probes_free(Probes *probes) {
    EACH (drive, probes->drives)
        RELEASE(drive->bits);
    EACH (probe, probes->watched)
        RELEASE(probe->stored);
    RELEASE(probes->drives);
    RELEASE(probes->watched);
    arena_free(&probes->names);
}
