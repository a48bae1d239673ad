#include "random_circuit.h"

#include "circuit/copy.h"

Lit random_lit(const Circuit *circuit, uint64_t *seed) {
    return (Lit)(2 + random_below(seed, 2 * circuit->nodes.size - 2));
}

void add_random_gates(Circuit *circuit, uint64_t *seed, uint32_t count) {
    while (count--) {
        Lit a = random_lit(circuit, seed);
        Lit b = random_lit(circuit, seed);
        uint32_t kind = random_below(seed, 5);
        if (kind == 0)
            circuit_xor(circuit, a, b);
        else if (kind == 1)
            circuit_choose(circuit, random_lit(circuit, seed), a, b);
        else
            circuit_and(circuit, a, b);
    }
}

static Circuit *random_design(uint64_t *seed, uint32_t inputs, uint32_t latches) {
    Circuit *design = circuit_new();
    while (inputs--)
        circuit_add_input(design);
    while (latches--)
        circuit_add_latch(design, random_below(seed, 6) ? (Reset)random_below(seed, 2) : RESET_FREE);
    add_random_gates(design, seed, 4 + random_below(seed, 12));
    EACH (latch, design->latches)
        latch->next = random_below(seed, 8) ? random_lit(design, seed) : latch->lit;
    return design;
}

Circuit *random_twins(uint64_t *seed, uint32_t inputs, uint32_t latches) {
    Circuit *design = random_design(seed, inputs, latches);
    Circuit *twins = circuit_new();
    Copy copies[2] = {copy_begin(design, twins), copy_begin(design, twins)};
    for (Var var = 1; var < design->nodes.size; var++) {
        Lit left = copy_lit(&copies[0], lit_of(var));
        Lit right = copy_lit(&copies[1], lit_of(var));
        if (random_below(seed, design->nodes.items[var].kind == NODE_INPUT ? 2 : 24) == 0)
            PUSH(twins->constraints, circuit_equal(twins, left, right));
        else if (random_below(seed, 2))
            circuit_xor(twins, left, right);
    }
    for (int i = 0; i < 2; i++) {
        copy_finish_latches(&copies[i]);
        copy_free(&copies[i]);
    }
    add_random_gates(twins, seed, 4);
    for (uint32_t count = random_below(seed, 3); count--;) {
        Lit lit = random_lit(twins, seed);
        PUSH(twins->constraints, random_below(seed, 4) ? circuit_or(twins, lit, random_lit(twins, seed)) : lit);
    }
    circuit_free(design);
    return twins;
}

uint64_t evaluate_circuit(const Circuit *circuit, uint64_t inputs, uint64_t state, bool *values) {
    values[VAR_CONSTANT] = false;
    for (Var var = 1; var < circuit->nodes.size; var++) {
        const Node *node = &circuit->nodes.items[var];
        if (node->kind == NODE_GATE)
            values[var] = value_of(values, node->left) && value_of(values, node->right);
        else
            values[var] = (node->kind == NODE_INPUT ? inputs : state) >> node->index & 1;
    }
    uint64_t next = 0;
    for (uint32_t i = 0; i < circuit->latches.size; i++)
        next |= (uint64_t)value_of(values, circuit->latches.items[i].next) << i;
    return next;
}

bool all_hold(const bool *values, const Lits *lits) {
    EACH (lit, *lits) {
        if (!value_of(values, *lit))
            return false;
    }
    return true;
}

bool is_first_state(const Circuit *circuit, uint64_t state) {
    for (uint32_t i = 0; i < circuit->latches.size; i++) {
        Reset reset = circuit->latches.items[i].reset;
        if (reset != RESET_FREE && (state >> i & 1) != (reset == RESET_ONE))
            return false;
    }
    return true;
}
