// The variables are ordered as a depth-first search of the circuit meets them (Malik, Wang, Brayton and
// Sangiovanni-Vincentelli, ICCAD 1988). In a self-composition the copies of one signal are compared all the time, so
// they are kept side by side. The order changes sizes, and never a result.
#include "diagram/order.h"

#include "circuit/duplicate_latches.h"
#include "circuit/structure.h"

void twins_add(Twins *twins, Var var, const char *name) {
    while (twins->next.size <= var)
        PUSH(twins->next, (Var)twins->next.size);
    uint32_t number = table_add(&twins->names, name, strlen(name));
    EXTEND(twins->members, twins->names.keys.size, var);
    SWAP(twins->next.items[var], twins->next.items[twins->members.items[number]]);
}

Twins twins_by_shape(const Circuit *circuit) {
    Twins twins = {0};
    while (twins.next.size < circuit->nodes.size)
        PUSH(twins.next, (Var)twins.next.size);
    Indices lookalikes = circuit_lookalikes(circuit);
    for (uint32_t i = 0; i < lookalikes.size; i++)
        twins.next.items[lit_var(circuit->latches.items[i].lit)] =
            lit_var(circuit->latches.items[lookalikes.items[i]].lit);
    RELEASE(lookalikes);
    return twins;
}

void twins_free(Twins *twins) {
    RELEASE(twins->next);
    table_free(&twins->names);
    RELEASE(twins->members);
}

Vars order_leaves(const Circuit *circuit, const Lits *roots, const Twins *twins) {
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
        for (; var != VAR_CONSTANT && !seen[var];
             var = twins && var < twins->next.size ? twins->next.items[var] : var) {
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

Vars order_as_declared(const Circuit *circuit) {
    bool *seen = NEW(bool, circuit->nodes.size);
    Vars order = {0};
    Vars pending = {0};
    EACH (latch, circuit->latches) {
        PUSH(pending, lit_var(latch->next));
        while (pending.size) {
            Var var = POP(pending);
            const Node *node = &circuit->nodes.items[var];
            if (!seen[var] && node->kind == NODE_GATE)
                APPEND(pending, ((Var[]){lit_var(node->right), lit_var(node->left)}), 2);
            else if (!seen[var] && node->kind == NODE_INPUT)
                PUSH(order, var);
            seen[var] = true;
        }
        PUSH(order, lit_var(latch->lit));
    }
    EACH (input, circuit->inputs) {
        if (!seen[lit_var(*input)])
            PUSH(order, lit_var(*input));
    }
    RELEASE(pending);
    free(seen);
    return order;
}
