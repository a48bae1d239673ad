// Picks a run backwards through rings of states, each of which has a predecessor in the ring before.
#include "engine/reach/space.h"

// One state and input within `choices`, written into the run. Returns the state over the next-state variables, held.
static BDD pick(const Space *space, BDD choices, Run *run, uint32_t step) {
    const Symbolic *symbolic = &space->symbolic;
    bool *values = NEW(bool, (size_t)bdd_varnum());
    for (BDD node = choices; node != BDD_YES;) {
        values[bdd_var(node)] = bdd_low(node) == BDD_NO;
        node = values[bdd_var(node)] ? bdd_high(node) : bdd_low(node);
    }
    BDD state = BDD_YES;
    for (uint32_t leaf = symbolic->leaves.size; leaf--;) {
        const Node *node = &space->circuit->nodes.items[symbolic->leaves.items[leaf]];
        bool value = values[present_variable(leaf)];
        if (node->kind == NODE_INPUT || !step)
            (node->kind == NODE_INPUT ? run_step(run, step) : run->initial.items)[node->index] = value;
        if (node->kind == NODE_LATCH)
            hold(&state, bdd_and(state, diagram_literal(next_variable(leaf), value)));
    }
    free(values);
    return state;
}

void space_trace_back(const Space *space, const Diagrams *rings, BDD end, Run *run) {
    uint32_t first = run->length;
    while (run->length < first + rings->size)
        run_add_step(run);
    BDD state = end == BDD_NONE ? BDD_NO : bdd_addref(bdd_replace(end, space->symbolic.to_next));
    for (uint32_t step = rings->size; step--;) {
        BDD choices = bdd_addref(rings->items[step]);
        for (uint32_t i = 0; state != BDD_NO && i < space->forward.clusters.size; i++) {
            BDD leads_there = bdd_addref(bdd_restrict(space->forward.clusters.items[i], state));
            hold(&choices, bdd_and(choices, leads_there));
            bdd_delref(leads_there);
        }
        bdd_delref(state);
        state = pick(space, choices, run, first + step);
        bdd_delref(choices);
    }
    bdd_delref(state);
}
