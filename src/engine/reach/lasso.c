// Picks a fair lasso (Clarke, Grumberg, McMillan and Zhao, "Efficient generation of counterexamples and witnesses in
// symbolic model checking", DAC 1995). Shortest paths lead into the hull, through one fairness literal after the other,
// and back to the state where that round began. We depart from the paper in never stepping backwards, which is far more
// costly on states that are not reachable. So the walk can get stuck. A fair cycle then lies either among the states
// that follow the place where it did, or among the others, and the walk is tried again in that smaller hull.
#include "engine/reach/space.h"

typedef struct {
    const Space *space;
    BDD latches; // the set of their present variables
    BDD state;   // where the run stands: the first states while it is empty, and then a single one
    BDD reached; // all that the last search has met
    Run run;
} Walker;

// Extends the run by a shortest path within `within` whose last step has `during` and leads into `target`. False if
// there is none.
static bool walk_to(Walker *walker, BDD within, BDD during, BDD target) {
    Diagrams rings = {0};
    hold(&walker->reached, walker->state);
    BDD ring = bdd_addref(walker->state);
    BDD ends = BDD_NO;
    while (ring != BDD_NO && ends == BDD_NO) {
        PUSH(rings, bdd_addref(bdd_and(ring, during)));
        BDD next = space_successors(walker->space, LAST(rings));
        hold(&ends, bdd_and(next, target));
        if (ends == BDD_NO && LAST(rings) != ring) {
            bdd_delref(next);
            hold(&LAST(rings), ring);
            next = space_successors(walker->space, ring);
        }
        hold(&next, bdd_and(next, within));
        hold(&ring, bdd_apply(next, walker->reached, bddop_diff));
        hold(&walker->reached, bdd_or(walker->reached, ring));
        bdd_delref(next);
    }
    bool found = ends != BDD_NO;
    if (found) {
        hold(&walker->state, bdd_satoneset(ends, walker->latches, BDD_NO));
        space_trace_back(walker->space, &rings, walker->state, &walker->run);
    }
    diagrams_release(&rings);
    bdd_delref(ring);
    bdd_delref(ends);
    return found;
}

static bool walk_round(Walker *walker, BDD hull) {
    hold(&walker->state, walker->space->initial);
    run_free(&walker->run);
    walker->run = run_new(walker->space->circuit, 0);
    bool goes_on = walk_to(walker, BDD_YES, BDD_YES, hull);
    BDD start = bdd_addref(walker->state);
    uint32_t loop = walker->run.length;
    EACH (fair, walker->space->fair)
        goes_on = goes_on && walk_to(walker, hull, *fair, hull);
    goes_on = goes_on && (walker->state == start || walk_to(walker, hull, BDD_YES, start));
    walker->run.loop = loop;
    bdd_delref(start);
    return goes_on;
}

Run space_lasso(const Space *space, BDD hull, const Worker *worker) {
    Indices latches = {0};
    for (uint32_t leaf = 0; leaf < space->symbolic.leaves.size; leaf++) {
        if (symbolic_latch(&space->symbolic, leaf))
            PUSH(latches, present_variable(leaf));
    }
    Walker walker = {.space = space, .latches = diagram_set(&latches)};
    bdd_addref(hull);
    while (!walk_round(&walker, hull)) {
        hold(&hull, bdd_apply(hull, walker.reached, bddop_diff));
        space_narrow(space, &walker.reached, worker);
        if (walker.reached != BDD_NO)
            hold(&hull, walker.reached);
        else
            space_narrow(space, &hull, worker);
    }
    RELEASE(latches);
    return walker.run;
}
