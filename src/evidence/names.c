#include "evidence/names.h"

const Signal *signal_of_bit_if_any(const Model *model, Lit lit) {
    if (!circuit_is_gate(model->circuit, lit))
        return model_leaf_signal(model, lit);
    const Signal *found = NULL;
    for (uint32_t i = 0; !found && i < model->signals.size; i++) {
        const Signal *signal = &model->signals.items[i];
        if (signal->bits.size == 1 && lit_var(signal->bits.items[0]) == lit_var(lit) && !signal->ambiguous &&
            model_find(model, signal->name) == i)
            found = signal;
    }
    for (uint32_t i = 0; !found && i < model->output_signals.size; i++) {
        if (lit_var(model->signals.items[model->output_signals.items[i]].bits.items[0]) == lit_var(lit))
            found = &model->signals.items[model->output_signals.items[i]];
    }
    return found;
}

const Signal *signal_of_bit(const Model *model, Lit lit) {
    const Signal *found = signal_of_bit_if_any(model, lit);
    assert(found);
    return found;
}

const char *sense_name(const Property *property, Sense sense, bool *negated) {
    *negated = false;
    if (sense.prophecy != NO_INDEX)
        return property->prophecies.items[sense.prophecy].name;
    const Signal *signal = signal_of_bit(property->quantifiers.items[sense.trace].model, sense.signal);
    *negated = signal->bits.items[0] != sense.signal;
    return signal->name;
}
