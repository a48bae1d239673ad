// Finds the macro states that lie on the way to an accepting cycle, by the fixed point of Emerson and Lei (see
// engine/reach/emerson_lei.c). Within each component of their graph, the outer states are cut down to those that follow
// after both kinds of acceptance, again and again. Stopping early only keeps too many.
#include "base/graph.h"
#include "exact/subsets.h"

typedef enum { ANY_STEP, OUTER_ACCEPTS, COMPLEMENT_ACCEPTS } StepKind;

typedef struct {
    const Subsets *subsets;
    Indices components;
    BDD *alive, *found, *pending; // by macro state
    Indices queue;
} Fixpoint;

static bool stays_inside(const Fixpoint *fixpoint, uint32_t state, Hop hop) {
    return hop.target != EVERYTHING && fixpoint->components.items[hop.target] == fixpoint->components.items[state];
}

static void spread(Fixpoint *fixpoint, uint32_t state, BDD from, StepKind kind) {
    const Relations *relations = fixpoint->subsets->relations;
    EACH (passage, fixpoint->subsets->macros.items[state].passages) {
        uint32_t target = passage->hop.target;
        if (!stays_inside(fixpoint, state, passage->hop) || (kind == COMPLEMENT_ACCEPTS && !passage->hop.accepting))
            continue;
        BDD next = relations_outer_successors(relations, from, passage->guard,
                                              kind == OUTER_ACCEPTS ? ACCEPTING_EDGES : ALL_EDGES);
        hold(&next, bdd_and(next, fixpoint->alive[target]));
        hold(&next, bdd_apply(next, fixpoint->found[target], bddop_diff));
        if (next != BDD_NO && fixpoint->pending[target] == BDD_NO)
            PUSH(fixpoint->queue, target);
        hold(&fixpoint->found[target], bdd_or(fixpoint->found[target], next));
        hold(&fixpoint->pending[target], bdd_or(fixpoint->pending[target], next));
        bdd_delref(next);
    }
}

// Keeps the states that follow a step of this kind. True if any other was alive.
static bool narrow(Fixpoint *fixpoint, StepKind kind) {
    for (uint32_t state = 0; state < fixpoint->components.size; state++) {
        if (fixpoint->alive[state] != BDD_NO)
            spread(fixpoint, state, fixpoint->alive[state], kind);
    }
    for (uint32_t head = 0; head < fixpoint->queue.size; head++) {
        uint32_t state = fixpoint->queue.items[head];
        BDD from = BDD_NO;
        SWAP(from, fixpoint->pending[state]);
        spread(fixpoint, state, from, ANY_STEP);
        bdd_delref(from);
    }
    fixpoint->queue.size = 0;
    bool shrunk = false;
    for (uint32_t state = 0; state < fixpoint->components.size; state++) {
        shrunk |= fixpoint->found[state] != fixpoint->alive[state];
        hold(&fixpoint->alive[state], fixpoint->found[state]);
        hold(&fixpoint->found[state], BDD_NO);
    }
    return shrunk;
}

static Graph graph_of(const Subsets *subsets) {
    Graph graph = {0};
    EACH (macro, subsets->macros) {
        EACH (passage, macro->passages) {
            if (passage->hop.target != EVERYTHING)
                PUSH(graph.targets, passage->hop.target);
        }
        graph_end_node(&graph);
    }
    return graph;
}

bool *subsets_useful(const Subsets *subsets, const Worker *worker) {
    uint32_t count = subsets->macros.size;
    Graph graph = graph_of(subsets);
    Fixpoint fixpoint = {subsets, graph_components(&graph), NEW(BDD, count), NEW(BDD, count), NEW(BDD, count), {0}};
    for (uint32_t state = 0; state < count; state++)
        hold(&fixpoint.alive[state], subsets->macros.items[state].reached);
    for (bool shrunk = true; shrunk; shrunk &= !worker_expired(worker)) {
        shrunk = narrow(&fixpoint, COMPLEMENT_ACCEPTS);
        shrunk |= narrow(&fixpoint, OUTER_ACCEPTS);
    }
    bool *accepts = NEW(bool, count);
    for (uint32_t state = 0; state < count; state++) {
        bool *own = &accepts[fixpoint.components.items[state]];
        *own |= fixpoint.alive[state] != BDD_NO;
        EACH (passage, subsets->macros.items[state].passages)
            *own |= passage->hop.target == EVERYTHING;
        bdd_delref(fixpoint.alive[state]);
    }
    bool *useful = graph_reaching(&graph, &fixpoint.components, accepts);
    free(fixpoint.alive);
    free(fixpoint.found);
    free(fixpoint.pending);
    RELEASE(fixpoint.queue);
    RELEASE(fixpoint.components);
    graph_free(&graph);
    return useful;
}
