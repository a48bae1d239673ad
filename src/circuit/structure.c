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

Lits circuit_guarded_conjuncts(Circuit *circuit, const Lits *roots) {
    Lits plain = circuit_conjuncts(circuit, roots);
    Lits parts = {0};
    EACH (conjunct, plain) {
        Node gate = *circuit_node(circuit, *conjunct);
        if (gate.kind == NODE_GATE && circuit_is_gate(circuit, gate.left))
            SWAP(gate.left, gate.right);
        if (gate.kind != NODE_GATE || circuit_is_gate(circuit, gate.left) || !circuit_is_gate(circuit, gate.right)) {
            PUSH(parts, *conjunct);
            continue;
        }
        Lits guarded = circuit_conjuncts(circuit, &(Lits){(Lit[]){lit_not(gate.right)}, 1, 1});
        EACH (part, guarded)
            PUSH(parts, circuit_implies(circuit, gate.left, *part));
        RELEASE(guarded);
    }
    RELEASE(plain);
    return parts;
}

Lits circuit_disjuncts(const Circuit *circuit, Lit root) {
    Lits disjuncts = circuit_conjuncts(circuit, &(Lits){(Lit[]){lit_not(root)}, 1, 1});
    EACH (disjunct, disjuncts)
        *disjunct = lit_not(*disjunct);
    return disjuncts;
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

Lits circuit_equalities(const Circuit *circuit, const Lits *roots) {
    Lits conjuncts = circuit_conjuncts(circuit, roots);
    Lits pairs = {0};
    Table excluded = {0};
    EACH (conjunct, conjuncts) {
        const Node *node = circuit_node(circuit, *conjunct);
        Choice choice;
        if (node->kind != NODE_GATE) {
            APPEND(pairs, ((Lit[]){*conjunct, LIT_TRUE}), 2);
        } else if (circuit_match_choice(circuit, *conjunct, &choice) && choice.then == lit_not(choice.otherwise)) {
            APPEND(pairs, ((Lit[]){choice.condition, choice.then}), 2);
        } else {
            const Lit both[2] = {node->left, node->right};
            const Lit neither[2] = {lit_not(node->left), lit_not(node->right)};
            table_add(&excluded, both, sizeof both);
            if (table_find(&excluded, neither, sizeof neither) != NO_INDEX)
                APPEND(pairs, ((Lit[]){both[0], neither[1]}), 2);
        }
    }
    table_free(&excluded);
    RELEASE(conjuncts);
    return pairs;
}

// Sixty-four latches at a time.
uint64_t *circuit_input_fingerprints(const Circuit *circuit) {
    uint64_t *fingerprints = NEW(uint64_t, circuit->inputs.size);
    for (uint32_t first = 0; first < circuit->latches.size; first += 64) {
        uint64_t *readers = NEW(uint64_t, circuit->nodes.size);
        for (uint32_t i = first; i < MIN(first + 64, circuit->latches.size); i++)
            readers[lit_var(circuit->latches.items[i].next)] |= 1ULL << (i - first);
        for (Var var = (Var)circuit->nodes.size; --var;) {
            const Node *node = &circuit->nodes.items[var];
            readers[lit_var(node->left)] |= readers[var];
            readers[lit_var(node->right)] |= readers[var];
            if (node->kind == NODE_INPUT)
                fingerprints[node->index] = hash_mix(fingerprints[node->index] ^ readers[var]) + 1;
        }
        free(readers);
    }
    return fingerprints;
}
