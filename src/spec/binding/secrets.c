// What a secret's name stands for. Two runs can only start to differ in an input or in the first value of a register.
#include "spec/binding/binder.h"

// A register that can change within a step, and a port that the design drives too, have their leaves under other names.
static Lit leaf_behind(const Model *model, const Signal *signal, uint32_t position, uint32_t *holder) {
    static const char *const SUFFIXES[] = {"$stored", "$in"};
    const Signal *word = signal->word == NO_INDEX ? signal : &model->signals.items[signal->word];
    uint32_t place = signal == word ? position : signal->position;
    Lit bit = signal->bits.items[position];
    *holder = (uint32_t)(word - model->signals.items);
    Text name = {0};
    for (size_t i = 0; i < COUNT(SUFFIXES); i++, name.size = 0) {
        text_print(&name, "%s%s", word->name, SUFFIXES[i]);
        uint32_t other = model_find(model, text_string(&name));
        if (other != NO_INDEX && place < model->signals.items[other].bits.size)
            bit = model->signals.items[other].bits.items[place];
    }
    RELEASE(name);
    return lit_of(lit_var(bit));
}

static void select_registers_and_inputs(const Model *model, const char *group, Selections *selections) {
    for (uint32_t i = 0; i < model->signals.size; i++) {
        const Signal *signal = &model->signals.items[i];
        if (signal->listed && (signal->kind == SIGNAL_INPUT || signal->kind == SIGNAL_LATCH) &&
            signal_is_in_group(signal, group))
            PUSH(*selections, (Selection){i, 0, signal->bits.size});
    }
}

static bool add_leaves(const Model *model, Selection selection, Lits *leaves, Indices *signals) {
    const Signal *signal = &model->signals.items[selection.signal];
    for (uint32_t i = 0; i < selection.width; i++) {
        uint32_t holder = 0;
        Lit leaf = leaf_behind(model, signal, selection.first + i, &holder);
        if (circuit_is_gate(model->circuit, leaf))
            return false;
        if (!lit_is_constant(leaf))
            PUSH(*leaves, leaf);
        if (!signals->size || LAST(*signals) != holder)
            PUSH(*signals, holder);
    }
    return true;
}

bool find_secret(const Model *model, Name name, Lits *leaves, Indices *signals, Diagnostics *diagnostics) {
    Selections selections = {0};
    Selection whole = select_in_any_spelling(model, name.text);
    if (whole.signal != NO_INDEX)
        PUSH(selections, whole);
    else if (!select_slice(model, name.text, &selections))
        select_registers_and_inputs(model, name.text, &selections);
    bool ok = selections.size || report_unknown_signal(model, name, "", diagnostics);
    uint32_t before = leaves->size;
    for (uint32_t i = 0; ok && i < selections.size; i++)
        ok = !model->signals.items[selections.items[i].signal].ambiguous &&
             add_leaves(model, selections.items[i], leaves, signals);
    RELEASE(selections);
    return (ok && leaves->size > before) || report_error(diagnostics, name.place,
                                                         "'%s' is constant, ambiguous or computed from other signals; "
                                                         "a secret is an input, a register or a memory",
                                                         name.text);
}
