#include "circuit/structure.h"

bool *circuit_cone(const Circuit *circuit, const Lits *roots, ConeDepth depth) {
    bool *reached = NEW(bool, circuit->nodes.size);
    Lits pending = {0};
    APPEND(pending, roots->items, roots->size);
    while (pending.size) {
        Lit lit = POP(pending);
        if (reached[lit_var(lit)])
            continue;
        reached[lit_var(lit)] = true;
        const Node *node = circuit_node(circuit, lit);
        if (node->kind == NODE_GATE) {
            PUSH(pending, node->left);
            PUSH(pending, node->right);
        } else if (node->kind == NODE_LATCH && depth == CONE_ALL_STEPS) {
            PUSH(pending, circuit_latch(circuit, lit)->next);
        }
    }
    RELEASE(pending);
    return reached;
}

Lits circuit_conjuncts(const Circuit *circuit, const Lits *roots) {
    Lits conjuncts = {0};
    Lits pending = {0};
    Table seen = {0};
    for (uint32_t i = roots->size; i--;)
        PUSH(pending, roots->items[i]);
    while (pending.size) {
        Lit lit = POP(pending);
        uint32_t known = seen.keys.size;
        if (lit == LIT_TRUE || table_add(&seen, &lit, sizeof lit) < known)
            continue;
        if (circuit_is_gate(circuit, lit) && !lit_negated(lit)) {
            PUSH(pending, circuit_node(circuit, lit)->right);
            PUSH(pending, circuit_node(circuit, lit)->left);
        } else {
            PUSH(conjuncts, lit);
        }
    }
    table_free(&seen);
    RELEASE(pending);
    return conjuncts;
}

bool circuit_match_choice(const Circuit *circuit, Lit lit, Choice *choice) {
    const Node *node = circuit_node(circuit, lit);
    if (node->kind != NODE_GATE || !lit_negated(node->left) || !lit_negated(node->right) ||
        !circuit_is_gate(circuit, node->left) || !circuit_is_gate(circuit, node->right))
        return false;
    const Node *p = circuit_node(circuit, node->left);
    const Node *q = circuit_node(circuit, node->right);
    const Lit first[2] = {p->left, p->right};
    const Lit second[2] = {q->left, q->right};
    for (int i = 0; i < 2; i++) {
        for (int j = 0; j < 2; j++) {
            if (first[i] != lit_not(second[j]))
                continue;
            bool negate = !lit_negated(lit);
            *choice = (Choice){first[i], lit_not_if(first[1 - i], negate), lit_not_if(second[1 - j], negate)};
            return true;
        }
    }
    return false;
}
