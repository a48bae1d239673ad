// Ternary simulation to a fixed point (Bjesse and Kukula, "Automatic generalized phase abstraction for formal
// verification", ICCAD 2005). Inputs are unknown, and a latch becomes unknown as soon as its next value may differ from
// its first. Unknown stands for both values, so a signal that stays known is constant in every run.
#include "circuit/stuck.h"

// For each variable the gates and latches that read it, as linked lists. Edge 2v + k is operand k of variable v.
typedef struct {
    uint32_t *first, *next;
} Readers;

static void link_reader(Readers *readers, Lit operand, uint32_t edge) {
    readers->next[edge] = readers->first[lit_var(operand)];
    readers->first[lit_var(operand)] = edge;
}

static Truth evaluate(const Circuit *circuit, const uint8_t *values, Var var) {
    const Node *node = &circuit->nodes.items[var];
    if (node->kind == NODE_GATE)
        return stuck_gate_value(values, node);
    return stuck_value(values, circuit->latches.items[node->index].next);
}

// Starts from the first step and lets "unknown" spread, each variable at most once.
uint8_t *circuit_stuck_values(const Circuit *circuit, const Lits *assumed) {
    uint32_t count = circuit->nodes.size;
    uint8_t *values = NEW(uint8_t, count);
    bool *pinned = NEW(bool, count);
    EACH (lit, *assumed) {
        pinned[lit_var(*lit)] = true;
        values[lit_var(*lit)] = (uint8_t)truth_of(!lit_negated(*lit));
    }
    values[VAR_CONSTANT] = TRUTH_NO;
    Readers readers = {NEW(uint32_t, count), NEW(uint32_t, (size_t)2 * count)};
    Vars suspects = {0};
    for (Var var = 1; var < count; var++) {
        const Node *node = &circuit->nodes.items[var];
        if (pinned[var])
            continue;
        if (node->kind == NODE_INPUT)
            values[var] = TRUTH_MAYBE;
        else if (node->kind == NODE_GATE)
            values[var] = (uint8_t)stuck_gate_value(values, node);
        else
            values[var] = (uint8_t)reset_truth(circuit->latches.items[node->index].reset);
        if (values[var] == TRUTH_MAYBE)
            continue;
        if (node->kind == NODE_GATE) {
            link_reader(&readers, node->left, 2 * var);
            link_reader(&readers, node->right, 2 * var + 1);
        } else {
            link_reader(&readers, circuit->latches.items[node->index].next, 2 * var);
            PUSH(suspects, var);
        }
    }
    while (suspects.size) {
        Var var = POP(suspects);
        if (values[var] == TRUTH_MAYBE || evaluate(circuit, values, var) == values[var])
            continue;
        values[var] = TRUTH_MAYBE;
        for (uint32_t edge = readers.first[var]; edge; edge = readers.next[edge])
            PUSH(suspects, (Var)(edge / 2));
    }
    RELEASE(suspects);
    free(readers.first);
    free(readers.next);
    free(pinned);
    return values;
}

void stuck_evaluate_gates(const Circuit *circuit, uint8_t *values) {
    for (Var var = 1; var < circuit->nodes.size; var++) {
        if (circuit->nodes.items[var].kind == NODE_GATE)
            values[var] = (uint8_t)stuck_gate_value(values, &circuit->nodes.items[var]);
    }
}
