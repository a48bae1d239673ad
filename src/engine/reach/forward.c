// Symbolic reachability (Coudert, Berthet and Madre, 1989; Burch, Clarke, McMillan, Dill and Hwang, 1990): breadth
// first from the first states, with the constraints as part of each step. If no new state appears, the reached ones are
// an inductive invariant. If a bad one does, a run is picked backwards through the rings of states that each step has
// added.
#include "engine/reach/reach.h"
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
        (node->kind == NODE_INPUT ? run_step(run, step) : run->initial.items)[node->index] = value;
        if (node->kind == NODE_LATCH)
            hold(&state, bdd_and(state, diagram_literal(next_variable(leaf), value)));
    }
    free(values);
    return state;
}

static Run trace_back(const Space *space, const Diagrams *rings) {
    Run run = run_new(space->circuit, rings->size);
    BDD choices = bdd_addref(bdd_and(LAST(*rings), space->bad));
    for (uint32_t step = run.length; step--;) {
        BDD state = pick(space, choices, &run, step);
        hold(&choices, step ? rings->items[step - 1] : BDD_NO);
        EACH (cluster, space->forward.clusters) {
            BDD leads_there = bdd_addref(bdd_restrict(*cluster, state));
            hold(&choices, bdd_and(choices, leads_there));
            bdd_delref(leads_there);
        }
        bdd_delref(state);
    }
    return run;
}

// `rings` gets, by step, the states that are first reached in it.
static Finding explore(const Space *space, Diagrams *rings, const Worker *worker) {
    BDD reached = bdd_addref(space->initial);
    for (BDD ring = space->initial; ring != BDD_NO;) {
        PUSH(*rings, ring);
        if (bdd_and(ring, space->bad) != BDD_NO)
            return (Finding){.answer = ANSWER_RUN, .run = trace_back(space, rings)};
        worker_note_depth(worker, rings->size);
        worker_note(worker, "all states within %u steps are safe", rings->size);
        ring = space_successors(space, ring);
        hold(&ring, bdd_apply(ring, reached, bddop_diff));
        hold(&reached, bdd_or(reached, ring));
    }
    Finding finding = {.answer = ANSWER_NO_RUN};
    PUSH(finding.invariant, space_literal(space, reached));
    return finding;
}

Finding reach_forward(Safety *safety, const Worker *worker) {
    Space space = space_begin(safety);
    Diagrams rings = {0};
    Finding finding = explore(&space, &rings, worker);
    diagrams_release(&rings);
    space_end(&space);
    return finding;
}
