// Decides whether there is a fair cycle, by the nested fixed point of Emerson and Lei ("Efficient model checking in
// fragments of the propositional mu-calculus", LICS 1986). It is an SCC-hull algorithm in the terms of Ravi, Bloem and
// Somenzi (FMCAD 2000), and works forwards: again and again, only those states are kept that follow a step in which a
// fairness literal holds. A fair run stays in every hull from some step on, so there is none if a hull is empty.
#include "engine/reach/reach.h"
#include "engine/reach/space.h"

// Adds to the held `states` all that they lead to within `bound`.
static void close_forward(const Space *space, BDD *states, BDD bound) {
    BDD ring = bdd_addref(*states);
    while (ring != BDD_NO && *states != bound) {
        BDD next = space_successors(space, ring);
        hold(&ring, bdd_apply(next, *states, bddop_diff));
        hold(&ring, bdd_and(ring, bound));
        bdd_delref(next);
        hold(states, bdd_or(*states, ring));
    }
    bdd_delref(ring);
}

// Held for the caller.
static BDD next_hull(const Space *space, BDD hull, BDD fair) {
    BDD passing = bdd_addref(bdd_and(hull, fair));
    BDD next = space_successors(space, passing);
    bdd_delref(passing);
    hold(&next, bdd_and(next, hull));
    close_forward(space, &next, hull);
    return next;
}

// The fairness literals take turns, until the hull is empty or none of them narrows it.
static void narrow(const Space *space, Diagrams *hulls, Indices *passes, const Worker *worker) {
    uint32_t count = space->fair.size;
    for (uint32_t fair = 0, idle = 0; idle < count && LAST(*hulls) != BDD_NO; fair = (fair + 1) % count) {
        worker_note(worker, "the states of fair runs have been narrowed down %u times", passes->size);
        BDD next = next_hull(space, LAST(*hulls), space->fair.items[fair]);
        if (next == LAST(*hulls)) {
            bdd_delref(next);
            idle++;
        } else {
            PUSH(*hulls, next);
            PUSH(*passes, fair);
            idle = 0;
        }
    }
}

void space_narrow(const Space *space, BDD *states, const Worker *worker) {
    Diagrams hulls = {0};
    Indices passes = {0};
    PUSH(hulls, bdd_addref(*states));
    narrow(space, &hulls, &passes, worker);
    hold(states, LAST(hulls));
    diagrams_release(&hulls);
    RELEASE(passes);
}

Finding reach_fair_states(Safety *safety, VariableOrder order, const Worker *worker) {
    Space space = space_begin(safety, order);
    Diagrams hulls = {0};
    Finding finding = {0};
    PUSH(hulls, bdd_addref(space.initial));
    close_forward(&space, &LAST(hulls), BDD_YES);
    narrow(&space, &hulls, &finding.passes, worker);
    finding.answer = LAST(hulls) == BDD_NO ? ANSWER_NO_RUN : ANSWER_RUN;
    if (finding.answer == ANSWER_RUN)
        finding.run = space_lasso(&space, LAST(hulls), worker);
    for (uint32_t i = 0; finding.answer == ANSWER_NO_RUN && i < hulls.size; i++) {
        // Only reachable states matter, and a smaller diagram is easier for `certify`.
        BDD plain = bdd_addref(i ? bdd_simplify(hulls.items[i], hulls.items[0]) : hulls.items[0]);
        PUSH(finding.invariant, space_literal(&space, plain));
        bdd_delref(plain);
    }
    diagrams_release(&hulls);
    space_end(&space);
    return finding;
}
