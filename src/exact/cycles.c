// Which macro states lie on the way to an accepting cycle. Within each component of their graph, the outer states are
// cut down to those that follow after both kinds of acceptance, again and again.
#include "base/graph.h"
#include "exact/subsets.h"

typedef enum { ANY_STEP, OUTER_ACCEPTS, COMPLEMENT_ACCEPTS } StepKind;

typedef struct {
    const Subsets *subsets;
    Indices components;
    BDD *alive, *found, *pending; // by macro state
    Indices queue;
} Sieve;

static bool stays_inside(const Sieve *sieve, uint32_t state, Hop hop) {
    return hop.target != EVERYTHING && sieve->components.items[hop.target] == sieve->components.items[state];
}

static void spread(Sieve *sieve, uint32_t state, BDD from, StepKind kind) {
    const Relations *relations = sieve->subsets->relations;
    EACH (passage, sieve->subsets->macros.items[state].passages) {
        uint32_t target = passage->hop.target;
        if (!stays_inside(sieve, state, passage->hop) || (kind == COMPLEMENT_ACCEPTS && !passage->hop.accepting))
            continue;
        BDD next = relations_outer_successors(relations, from, passage->guard,
                                              kind == OUTER_ACCEPTS ? ACCEPTING_EDGES : ALL_EDGES);
        hold(&next, bdd_and(next, sieve->alive[target]));
        hold(&next, bdd_apply(next, sieve->found[target], bddop_diff));
        if (next != BDD_NO && sieve->pending[target] == BDD_NO)
            PUSH(sieve->queue, target);
        hold(&sieve->found[target], bdd_or(sieve->found[target], next));
        hold(&sieve->pending[target], bdd_or(sieve->pending[target], next));
        bdd_delref(next);
    }
}

// Keeps the states that follow a step of this kind. True if any other was alive.
static bool sift(Sieve *sieve, StepKind kind) {
    for (uint32_t state = 0; state < sieve->components.size; state++) {
        if (sieve->alive[state] != BDD_NO)
            spread(sieve, state, sieve->alive[state], kind);
    }
    for (uint32_t head = 0; head < sieve->queue.size; head++) {
        uint32_t state = sieve->queue.items[head];
        BDD from = BDD_NO;
        SWAP(from, sieve->pending[state]);
        spread(sieve, state, from, ANY_STEP);
        bdd_delref(from);
    }
    sieve->queue.size = 0;
    bool shrunk = false;
    for (uint32_t state = 0; state < sieve->components.size; state++) {
        shrunk |= sieve->found[state] != sieve->alive[state];
        hold(&sieve->alive[state], sieve->found[state]);
        hold(&sieve->found[state], BDD_NO);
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
    Sieve sieve = {subsets, graph_components(&graph), NEW(BDD, count), NEW(BDD, count), NEW(BDD, count), {0}};
    for (uint32_t state = 0; state < count; state++)
        hold(&sieve.alive[state], subsets->macros.items[state].reached);
    for (bool shrunk = true; shrunk; shrunk &= !worker_expired(worker)) {
        shrunk = sift(&sieve, COMPLEMENT_ACCEPTS);
        shrunk |= sift(&sieve, OUTER_ACCEPTS);
    }
    bool *accepts = NEW(bool, count);
    for (uint32_t state = 0; state < count; state++) {
        bool *own = &accepts[sieve.components.items[state]];
        *own |= sieve.alive[state] != BDD_NO;
        EACH (passage, subsets->macros.items[state].passages)
            *own |= passage->hop.target == EVERYTHING;
        bdd_delref(sieve.alive[state]);
    }
    bool *useful = graph_reaching(&graph, &sieve.components, accepts);
    free(sieve.alive);
    free(sieve.found);
    free(sieve.pending);
    RELEASE(sieve.queue);
    RELEASE(sieve.components);
    graph_free(&graph);
    return useful;
}
