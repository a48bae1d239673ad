#include "diagram/order.h"

#include "circuit/structure.h"

Vars order_leaves(const Circuit *circuit, const Lits *roots, const Var *twins) {
    bool *needed = circuit_cone(circuit, roots, CONE_ALL_STEPS);
    bool *seen = NEW(bool, circuit->nodes.size);
    Vars order = {0};
    Vars pending = {0};
    for (uint32_t i = roots->size; i--;)
        PUSH(pending, lit_var(roots->items[i]));
    while (pending.size) {
        Var var = POP(pending);
        const Node *node = &circuit->nodes.items[var];
        if (node->kind == NODE_GATE && !seen[var]) {
            seen[var] = true;
            bool leaf_first = circuit_is_gate(circuit, node->left) && !circuit_is_gate(circuit, node->right);
            PUSH(pending, lit_var(leaf_first ? node->left : node->right));
            PUSH(pending, lit_var(leaf_first ? node->right : node->left));
        }
        for (; var != VAR_CONSTANT && !seen[var]; var = twins ? twins[var] : var) {
            seen[var] = true;
            if (!needed[var])
                continue;
            PUSH(order, var);
            if (circuit->nodes.items[var].kind == NODE_LATCH)
                PUSH(pending, lit_var(circuit_latch(circuit, lit_of(var))->next));
        }
    }
    RELEASE(pending);
    free(seen);
    free(needed);
    return order;
}
