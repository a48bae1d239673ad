#include "simulation/compare.h"

// Who has ever defined a bit of a probe.
typedef struct {
    bool model, simulator;
} Sight;

typedef struct {
    const Circuit *circuit;
    const Probes *probes;
    Text *observed;   // by probe: its latest value in the simulator
    Bytes *taken;     // by probe and bit: 1 if it has been 0, plus 2 if it has been 1
    Sight *sights;    // by probe
    Truth *inputs;    // by input
    Truth *state;     // by latch
    bool *is_unknown; // by variable: it is a bit of a register that is x in the simulator
    Lit *values;      // by variable: a constant, or a literal of the scratch circuit
    Indices origins;  // by variable of the scratch circuit: the latch that it stands for, or NO_INDEX
    Comparison result;
} Comparer;

// False if the observations end before the step does.
static bool read_step(Comparer *comparer, FILE *observations) {
    char *line = NULL;
    size_t capacity = 0;
    bool is_complete = false;
    while (!is_complete && getline(&line, &capacity, observations) > 0) {
        char *bits = NULL;
        size_t probe = strtoul(line, &bits, 10);
        is_complete = *line == '.';
        if (*bits == ' ' && probe < comparer->probes->watched.size) {
            comparer->observed[probe].size = 0;
            text_append(&comparer->observed[probe], bits + 1, strcspn(bits + 1, "\n"));
        }
    }
    free(line);
    return is_complete;
}

static Truth observed_bit(const Comparer *comparer, uint32_t probe, uint32_t bit) {
    const Text *value = &comparer->observed[probe];
    int digit = bit < value->size ? value->items[value->size - 1 - bit] : 'x';
    return digit == '0' ? TRUTH_NO : digit == '1' ? TRUTH_YES : TRUTH_MAYBE;
}

static Lit value_of(const Comparer *comparer, Lit lit) {
    return lit_not_if(comparer->values[lit_var(lit)], lit_negated(lit));
}

static Truth model_bit(const Comparer *comparer, Lit lit) {
    Lit value = value_of(comparer, lit);
    return lit_is_constant(value) ? truth_of(value == LIT_TRUE) : TRUTH_MAYBE;
}

// A simulator's x may stand where the model knows better. The testbench then makes it 0, so the model must forget.
static void mark_unknown_registers(Comparer *comparer) {
    memset(comparer->is_unknown, 0, comparer->circuit->nodes.size * sizeof(bool));
    for (uint32_t p = 0; p < comparer->probes->watched.size; p++) {
        const Probe *probe = &comparer->probes->watched.items[p];
        for (uint32_t i = 0; i < probe->stored.size && !probe->is_unreadable; i++) {
            if (probe->stored.items[i] != LIT_NONE && observed_bit(comparer, p, i) == TRUTH_MAYBE) {
                comparer->is_unknown[lit_var(probe->stored.items[i])] = true;
                comparer->is_unknown[lit_var(probe->shown.items[i])] = true;
            }
        }
    }
}

static void evaluate(Comparer *comparer) {
    Circuit *scratch = circuit_new();
    comparer->origins.size = 0;
    for (Var var = 1; var < comparer->circuit->nodes.size; var++) {
        const Node *node = &comparer->circuit->nodes.items[var];
        Truth known = TRUTH_MAYBE;
        if (!comparer->is_unknown[var] && node->kind == NODE_GATE) {
            Lit left = value_of(comparer, node->left);
            Lit right = value_of(comparer, node->right);
            comparer->values[var] =
                (left | right) <= LIT_TRUE ? (Lit)(left & right) : circuit_and(scratch, left, right);
            continue;
        }
        if (!comparer->is_unknown[var])
            known = (node->kind == NODE_INPUT ? comparer->inputs : comparer->state)[node->index];
        comparer->values[var] = known == TRUTH_MAYBE ? circuit_add_input(scratch) : lit_constant(known == TRUTH_YES);
        if (known == TRUTH_MAYBE && node->kind == NODE_LATCH && !comparer->is_unknown[var]) {
            EXTEND(comparer->origins, scratch->nodes.size, NO_INDEX);
            LAST(comparer->origins) = node->index;
        }
    }
    circuit_free(scratch);
}

// Where a register shows nothing but an open latch, that latch gets the simulator's value. False if there is none.
static bool take_over_open_latches(Comparer *comparer) {
    bool any = false;
    for (uint32_t p = 0; p < comparer->probes->watched.size; p++) {
        const Probe *probe = &comparer->probes->watched.items[p];
        for (uint32_t i = 0; i < probe->stored.size; i++) {
            Lit value = value_of(comparer, probe->shown.items[i]);
            uint32_t latch =
                lit_var(value) < comparer->origins.size ? comparer->origins.items[lit_var(value)] : NO_INDEX;
            if (latch != NO_INDEX && observed_bit(comparer, p, i) != TRUTH_MAYBE) {
                comparer->state[latch] = truth_not_if(observed_bit(comparer, p, i), lit_negated(value));
                any = true;
            }
        }
    }
    return any;
}

static void add_difference(Comparer *comparer, uint32_t p) {
    const Lits *shown = &comparer->probes->watched.items[p].shown;
    Difference difference = {p};
    for (uint32_t i = shown->size; i--;) {
        Truth value = model_bit(comparer, shown->items[i]);
        PUSH(difference.model, value == TRUTH_MAYBE ? 'x' : value == TRUTH_YES ? '1' : '0');
    }
    text_append(&difference.simulator, comparer->observed[p].items, comparer->observed[p].size);
    PUSH(comparer->result.differences, difference);
}

static void compare_probe(Comparer *comparer, uint32_t p) {
    const Probe *probe = &comparer->probes->watched.items[p];
    Comparison *result = &comparer->result;
    result->values += probe->shown.size;
    if (probe->is_unreadable)
        return;
    bool differs = comparer->observed[p].size != probe->shown.size;
    for (uint32_t i = 0; i < probe->shown.size; i++) {
        Truth ours = model_bit(comparer, probe->shown.items[i]);
        Truth theirs = observed_bit(comparer, p, i);
        comparer->sights[p].model |= ours != TRUTH_MAYBE;
        comparer->sights[p].simulator |= theirs != TRUTH_MAYBE;
        result->saw_unknown |= theirs == TRUTH_MAYBE;
        if (ours == TRUTH_MAYBE || theirs == TRUTH_MAYBE)
            continue;
        result->defined++;
        differs |= ours != theirs;
        comparer->taken[p].items[i] |= ours == TRUTH_YES ? 2 : 1;
    }
    if (differs)
        add_difference(comparer, p);
}

// Registers are compared before the model takes values over, which would agree by construction.
static void compare_step(Comparer *comparer, const uint8_t *inputs) {
    const Probes *probes = comparer->probes;
    EACH (drive, probes->drives) {
        EACH (bit, drive->bits) {
            uint32_t index = bit->input == LIT_NONE ? NO_INDEX : circuit_node(comparer->circuit, bit->input)->index;
            if (index != NO_INDEX)
                comparer->inputs[index] = truth_of(inputs[index]);
        }
    }
    mark_unknown_registers(comparer);
    evaluate(comparer);
    uint32_t p = 0;
    for (; p < probes->watched.size && probes->watched.items[p].stored.size; p++)
        compare_probe(comparer, p);
    if (take_over_open_latches(comparer))
        evaluate(comparer);
    for (; p < probes->watched.size; p++)
        compare_probe(comparer, p);
    for (uint32_t i = 0; i < comparer->circuit->latches.size; i++)
        comparer->state[i] = model_bit(comparer, comparer->circuit->latches.items[i].next);
    comparer->result.steps++;
}

static void note_first_values(Comparer *comparer) {
    for (uint32_t p = 0; p < comparer->probes->watched.size; p++) {
        const Lits *stored = &comparer->probes->watched.items[p].stored;
        bool any = false;
        for (uint32_t i = 0; i < stored->size; i++)
            any |= stored->items[i] != LIT_NONE && observed_bit(comparer, p, i) != TRUTH_MAYBE &&
                   circuit_latch(comparer->circuit, stored->items[i])->reset == RESET_FREE;
        if (any)
            PUSH(comparer->result.initialised, p);
    }
}

static void count_changes(Comparer *comparer, uint32_t p) {
    const Probe *probe = &comparer->probes->watched.items[p];
    for (uint32_t i = 0; i < probe->stored.size; i++) {
        bool is_latch = probe->stored.items[i] != LIT_NONE;
        comparer->result.register_bits += is_latch;
        comparer->result.changed_bits += is_latch && comparer->taken[p].items[i] == 3;
    }
}

Comparison compare_run(const Circuit *circuit, const Probes *probes, const Run *run, FILE *observations) {
    Comparer comparer = {.circuit = circuit,
                         .probes = probes,
                         .observed = NEW(Text, probes->watched.size),
                         .taken = NEW(Bytes, probes->watched.size),
                         .sights = NEW(Sight, probes->watched.size),
                         .inputs = NEW(Truth, circuit->inputs.size),
                         .state = NEW(Truth, circuit->latches.size),
                         .is_unknown = NEW(bool, circuit->nodes.size),
                         .values = NEW(Lit, circuit->nodes.size)};
    for (uint32_t i = 0; i < circuit->inputs.size; i++)
        comparer.inputs[i] = TRUTH_MAYBE;
    for (uint32_t i = 0; i < circuit->latches.size; i++)
        comparer.state[i] = reset_truth(circuit->latches.items[i].reset);
    for (uint32_t p = 0; p < probes->watched.size; p++)
        EXTEND(comparer.taken[p], probes->watched.items[p].shown.size, 0);
    if (read_step(&comparer, observations))
        note_first_values(&comparer);
    while (comparer.result.steps < run->length && !comparer.result.differences.size &&
           read_step(&comparer, observations))
        compare_step(&comparer, run_step(run, comparer.result.steps));
    for (uint32_t p = 0; p < probes->watched.size; p++) {
        count_changes(&comparer, p);
        if (probes->watched.items[p].is_unreadable || (comparer.sights[p].model && !comparer.sights[p].simulator))
            PUSH(comparer.result.unread, p);
        RELEASE(comparer.observed[p]);
        RELEASE(comparer.taken[p]);
    }
    RELEASE(comparer.origins);
    free(comparer.values);
    free(comparer.is_unknown);
    free(comparer.state);
    free(comparer.inputs);
    free(comparer.sights);
    free(comparer.taken);
    free(comparer.observed);
    return comparer.result;
}

void comparison_free(Comparison *comparison) {
    EACH (difference, comparison->differences) {
        RELEASE(difference->model);
        RELEASE(difference->simulator);
    }
    RELEASE(comparison->differences);
    RELEASE(comparison->unread);
    RELEASE(comparison->initialised);
}
