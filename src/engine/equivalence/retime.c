// With lookahead, an input is foretold several steps before it comes and waits in a queue of latches. Two signals that
// read it may be equal because of what was chosen then, and one step of induction cannot see that far back. But their
// next values are known already. So those are built as further gates, again and again, and the equalities between them
// are the missing links. This is how van Eijk ("Sequential equivalence checking based on structural similarities",
// IEEE TCAD 2000) adds signals by forward retiming. New gates only add candidates, so no guess here can be unsound.
#include "engine/equivalence/retime.h"

#include "circuit/copy.h"
#include "circuit/structure.h"

enum { MOST_STEPS = 8, MOST_GROWTH = 4 };

// By variable: what an input or latch will be in the next step, or LIT_NONE. An input counts as known if a gate of the
// constraints joins it with a latch. `is_queued` gets those whose latch is fed by another.
static Lits next_leaves(const Circuit *circuit, Bytes *is_queued) {
    Lits next = {0};
    EXTEND(next, circuit->nodes.size, LIT_NONE);
    EXTEND(*is_queued, circuit->nodes.size, false);
    EACH (latch, circuit->latches)
        next.items[lit_var(latch->lit)] = latch->next;
    bool *cone = circuit_cone(circuit, &circuit->constraints, CONE_SAME_STEP);
    for (Var var = 1; var < circuit->nodes.size; var++) {
        const Node *node = &circuit->nodes.items[var];
        if (!cone[var] || node->kind != NODE_GATE)
            continue;
        Lit input = lit_of(lit_var(node->left));
        Lit latch = lit_of(lit_var(node->right));
        if (circuit_node(circuit, input)->kind != NODE_INPUT)
            SWAP(input, latch);
        if (circuit_node(circuit, input)->kind != NODE_INPUT || circuit_node(circuit, latch)->kind != NODE_LATCH)
            continue;
        Lit coming = next.items[lit_var(input)] = circuit_latch(circuit, latch)->next;
        is_queued->items[lit_var(input)] = coming != latch && circuit_node(circuit, coming)->kind == NODE_LATCH;
    }
    free(cone);
    return next;
}

// Marks the images of the marked gates, and of those that read a marked signal, in place of them. False if there are
// none.
static bool retime_once(Circuit *circuit, Lits *next, Bytes *is_marked) {
    uint32_t end = circuit->nodes.size;
    Bytes is_known = {0};
    EXTEND(*next, end, LIT_NONE);
    EXTEND(*is_marked, end, false);
    for (Var var = 0; var < end; var++) {
        const Node *node = &circuit->nodes.items[var];
        bool is_gate = node->kind == NODE_GATE;
        PUSH(is_known, is_gate ? is_known.items[lit_var(node->left)] && is_known.items[lit_var(node->right)]
                               : next->items[var] != LIT_NONE);
        is_marked->items[var] |=
            is_gate && (is_marked->items[lit_var(node->left)] || is_marked->items[lit_var(node->right)]);
    }
    Copy copy = copy_begin(circuit, circuit);
    Vars images = {0};
    for (Var var = 1; var < end; var++) {
        if (is_known.items[var] && !circuit_is_gate(circuit, lit_of(var)))
            copy_bind(&copy, lit_of(var), next->items[var]);
        else if (is_known.items[var] && is_marked->items[var])
            PUSH(images, lit_var(copy_lit(&copy, lit_of(var))));
    }
    is_marked->size = 0;
    EXTEND(*is_marked, circuit->nodes.size, false);
    EACH (image, images)
        is_marked->items[*image] = *image >= end;
    copy_free(&copy);
    RELEASE(images);
    RELEASE(is_known);
    return circuit->nodes.size > end;
}

void add_retimed_gates(Circuit *circuit) {
    Bytes is_marked = {0};
    Lits next = next_leaves(circuit, &is_marked);
    uint64_t most_nodes = (uint64_t)MOST_GROWTH * circuit->nodes.size;
    bool goes_on = memchr(is_marked.items, true, is_marked.size);
    for (uint32_t step = 0; goes_on && step < MOST_STEPS && circuit->nodes.size < most_nodes; step++)
        goes_on = retime_once(circuit, &next, &is_marked);
    RELEASE(next);
    RELEASE(is_marked);
}
