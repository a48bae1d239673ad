// Symbolic reachability (Coudert, Berthet and Madre, 1989; Burch, Clarke, McMillan, Dill and Hwang, 1990): breadth
// first from the first states, with the constraints as part of each step. If no new state appears, the reached ones are
// an inductive invariant. If a bad one does, a run is picked backwards through the rings of states that each step has
// added.
#include "engine/reach/reach.h"
#include "engine/reach/space.h"

// `rings` gets, by step, the states that are first reached in it.
static Finding explore(const Space *space, Diagrams *rings, const Worker *worker) {
    BDD reached = bdd_addref(space->initial);
    for (BDD ring = space->initial; ring != BDD_NO;) {
        PUSH(*rings, ring);
        if (bdd_and(ring, space->bad) != BDD_NO) {
            Finding finding = {.answer = ANSWER_RUN, .run = run_new(space->circuit, 0)};
            hold(&LAST(*rings), bdd_and(ring, space->bad));
            space_trace_back(space, rings, BDD_NONE, &finding.run);
            return finding;
        }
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

Finding reach_forward(Safety *safety, VariableOrder order, const Worker *worker) {
    Space space = space_begin(safety, order);
    Diagrams rings = {0};
    Finding finding = explore(&space, &rings, worker);
    diagrams_release(&rings);
    space_end(&space);
    return finding;
}
