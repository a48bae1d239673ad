#include "diagram/order.h"

#include "circuit/structure.h"

// Copies are told from unrelated logic by this many steps back, and there are at most so many.
enum { LIKENESS_STEPS = 6, MOST_COPIES = 4 };

static void join(Twins *twins, Var var, const void *key, size_t length) {
    while (twins->next.size <= var)
        PUSH(twins->next, (Var)twins->next.size);
    uint32_t number = table_add(&twins->names, key, length);
    EXTEND(twins->members, twins->names.keys.size, var);
    SWAP(twins->next.items[var], twins->next.items[twins->members.items[number]]);
}

void twins_add(Twins *twins, Var var, const char *name) { join(twins, var, name, strlen(name)); }

static uint64_t shape_of(const uint64_t *shapes, Lit lit) {
    return hash_mix(shapes[lit_var(lit)] + 1 + lit_negated(lit));
}

Twins twins_by_shape(const Circuit *circuit) {
    uint64_t *shapes = NEW(uint64_t, circuit->nodes.size);
    uint64_t *next = NEW(uint64_t, circuit->latches.size);
    for (uint32_t step = 0; step < LIKENESS_STEPS; step++) {
        for (Var var = 1; var < circuit->nodes.size; var++) {
            const Node *node = &circuit->nodes.items[var];
            shapes[var] = node->kind == NODE_GATE    ? shape_of(shapes, node->left) + shape_of(shapes, node->right)
                          : node->kind == NODE_LATCH ? next[node->index]
                                                     : UINT32_MAX;
        }
        for (uint32_t i = 0; i < circuit->latches.size; i++)
            next[i] = shape_of(shapes, circuit->latches.items[i].next) + circuit->latches.items[i].reset;
    }
    Table kinds = {0};
    Indices counts = {0};
    for (uint32_t i = 0; i < circuit->latches.size; i++) {
        uint32_t kind = table_add(&kinds, &next[i], sizeof *next);
        EXTEND(counts, kinds.keys.size, 0);
        counts.items[kind]++;
    }
    Twins twins = {0};
    for (uint32_t i = 0; i < circuit->latches.size; i++) {
        if (counts.items[table_find(&kinds, &next[i], sizeof *next)] <= MOST_COPIES)
            join(&twins, lit_var(circuit->latches.items[i].lit), &next[i], sizeof *next);
    }
    RELEASE(counts);
    table_free(&kinds);
    free(next);
    free(shapes);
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
