// Turns an explicit-state system into a circuit. The latches hold a code of the state, the inputs choose among its
// successors, and the variables are outputs. Every value of the latches and inputs means some state and some successor,
// so no constraint is needed.
#include "model/autohyper/system.h"
#include "model/autohyper/words.h"

typedef struct {
    const ExplicitSystem *system;
    Model *model;
    Indices states; // by code
    Indices codes;  // by state: the first of its codes
    Lits latches, choice;
} Encoder;

// The initial states take the lowest codes, and repeat until these are a power of two. So the first state is chosen by
// leaving the lowest latches uninitialised. Returns how many those are.
static uint32_t assign_codes(Encoder *encoder) {
    const ExplicitSystem *system = encoder->system;
    uint32_t free_bits = bits_to_number(system->initial.size);
    EXTEND(encoder->codes, system->successors.size, NO_INDEX);
    for (uint32_t code = 0; code < 1U << free_bits; code++) {
        uint32_t state = system->initial.items[code % system->initial.size];
        encoder->codes.items[state] = MIN(encoder->codes.items[state], code);
        PUSH(encoder->states, state);
    }
    for (uint32_t state = 0; state < system->successors.size; state++) {
        if (encoder->codes.items[state] != NO_INDEX)
            continue;
        encoder->codes.items[state] = encoder->states.size;
        PUSH(encoder->states, state);
    }
    return free_bits;
}

static void add_leaves(Encoder *encoder, uint32_t free_bits) {
    Circuit *circuit = encoder->model->circuit;
    for (uint32_t i = 0; i < bits_to_number(encoder->states.size); i++)
        PUSH(encoder->latches, circuit_add_latch(circuit, i < free_bits ? RESET_FREE : RESET_ZERO));
    EACH (successors, encoder->system->successors)
        while (encoder->choice.size < bits_to_number(successors->size))
            PUSH(encoder->choice, circuit_add_input(circuit));
    add_choice_and_position(encoder->model, &encoder->choice, "$state", &encoder->latches);
}

// The entry of the current state.
static Lit look_up(const Encoder *encoder, const Lit *by_state) {
    Lits entries = {0};
    EACH (state, encoder->states)
        PUSH(entries, by_state[*state]);
    Lit entry = circuit_select(encoder->model->circuit, &encoder->latches, &entries);
    RELEASE(entries);
    return entry;
}

static void add_transitions(const Encoder *encoder, Lit *by_state) {
    Circuit *circuit = encoder->model->circuit;
    Lits options = {0};
    for (uint32_t bit = 0; bit < encoder->latches.size; bit++) {
        for (uint32_t state = 0; state < encoder->codes.size; state++) {
            options.size = 0;
            EACH (successor, encoder->system->successors.items[state])
                PUSH(options, lit_constant(encoder->codes.items[*successor] >> bit & 1));
            by_state[state] = circuit_select(circuit, &encoder->choice, &options);
        }
        circuit_set_next(circuit, encoder->latches.items[bit], look_up(encoder, by_state));
    }
    RELEASE(options);
}

static void add_acceptance(const Encoder *encoder, Lit *by_state) {
    for (uint32_t state = 0; state < encoder->codes.size; state++)
        by_state[state] = LIT_FALSE;
    EACH (state, encoder->system->accepting)
        by_state[*state] = LIT_TRUE;
    PUSH(encoder->model->circuit->fairness, look_up(encoder, by_state));
}

// It is as wide as its values need, and signed if one of them is negative.
static void add_output(const Encoder *encoder, const char *name, const SystemVariable *variable, Lit *by_state) {
    bool is_signed = false;
    uint32_t width = 0;
    EACH (value, variable->values) {
        is_signed = is_signed || *value < 0;
        width = MAX(width, bits_to_number((uint64_t)(*value < 0 ? ~*value : *value) + 1));
    }
    Lits bits = {0};
    while (bits.size < MAX(width + is_signed, 1)) {
        for (uint32_t state = 0; state < variable->values.size; state++)
            by_state[state] = lit_constant((uint32_t)variable->values.items[state] >> bits.size & 1);
        PUSH(bits, look_up(encoder, by_state));
    }
    uint32_t index = add_variable(encoder->model, name, SIGNAL_OUTPUT, &bits);
    encoder->model->signals.items[index].is_signed = is_signed;
    RELEASE(bits);
}

static bool check_no_bit_names(const ExplicitSystem *system, Diagnostics *diagnostics) {
    for (uint32_t i = 0; i < system->variables.size; i++) {
        const char *name = system->names.keys.items[i].bytes;
        size_t length = 0;
        uint32_t position = 0;
        bool is_bit = split_bit_name(name, &length, &position) && name[length] == '[';
        uint32_t word = is_bit ? table_find(&system->names, name, length) : NO_INDEX;
        if (word != NO_INDEX && system->variables.items[word].is_integer)
            return report_error(diagnostics, system->variables.items[i].name,
                                "'%s' would also be the name of a bit of the integer '%.*s'", name, (int)length, name);
    }
    return true;
}

Model *model_from_system(const ExplicitSystem *system, const char *name, Diagnostics *diagnostics) {
    if (!check_no_bit_names(system, diagnostics))
        return NULL;
    Encoder encoder = {.system = system, .model = model_new(name, circuit_new())};
    Lit *by_state = NEW(Lit, system->successors.size);
    add_leaves(&encoder, assign_codes(&encoder));
    add_transitions(&encoder, by_state);
    if (system->has_acceptance)
        add_acceptance(&encoder, by_state);
    for (uint32_t i = 0; i < system->variables.size; i++)
        add_output(&encoder, system->names.keys.items[i].bytes, &system->variables.items[i], by_state);
    free(by_state);
    RELEASE(encoder.states);
    RELEASE(encoder.codes);
    RELEASE(encoder.latches);
    RELEASE(encoder.choice);
    return encoder.model;
}
