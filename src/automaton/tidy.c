#include "automaton/draft.h"
#include "base/graph.h"

void draft_free(Draft *draft) {
    EACH (arcs, draft->states) {
        EACH (arc, *arcs)
            bdd_delref(arc->guard);
        RELEASE(*arcs);
    }
    RELEASE(draft->states);
    RELEASE(draft->components);
}

static Graph graph_of(const Draft *draft, bool rejecting_only) {
    Graph graph = {0};
    EACH (arcs, draft->states) {
        EACH (arc, *arcs) {
            if (arc->guard != BDD_NO && !(rejecting_only && arc->accepting))
                PUSH(graph.targets, arc->target);
        }
        graph_end_node(&graph);
    }
    return graph;
}

static bool stays_in(const Indices *components, uint32_t state, const Arc *arc) {
    return arc->guard != BDD_NO && components->items[arc->target] == components->items[state];
}

// An edge that lies on no rejecting cycle may as well accept; one that lies on no cycle need not.
static void normalize_marks(Draft *draft, const Indices *components) {
    Graph graph = graph_of(draft, true);
    Indices rejecting = graph_components(&graph);
    graph_free(&graph);
    for (uint32_t state = 0; state < draft->states.size; state++) {
        EACH (arc, draft->states.items[state])
            arc->accepting = stays_in(components, state, arc) && (arc->accepting || !stays_in(&rejecting, state, arc));
    }
    RELEASE(rejecting);
}

// By state: whether an accepting edge can be reached.
static bool *useful_states(const Draft *draft, const Graph *graph, const Indices *components) {
    bool *accepting = NEW(bool, draft->states.size);
    for (uint32_t state = 0; state < draft->states.size; state++) {
        EACH (arc, draft->states.items[state])
            accepting[components->items[state]] |= arc->accepting;
    }
    return graph_reaching(graph, components, accepting);
}

static int compare_arcs(const void *left, const void *right) {
    const Arc *a = left;
    const Arc *b = right;
    return a->target != b->target ? compare_indices(&a->target, &b->target) : b->accepting - a->accepting;
}

// Leaves at most an accepting edge and then a disjoint rejecting one for each target.
static void join_parallel(Arcs *arcs) {
    SORT(*arcs, compare_arcs);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < arcs->size; i++) {
        Arc arc = arcs->items[i];
        for (; i + 1 < arcs->size && !compare_arcs(&arc, &arcs->items[i + 1]); i++) {
            hold(&arc.guard, bdd_or(arc.guard, arcs->items[i + 1].guard));
            bdd_delref(arcs->items[i + 1].guard);
        }
        if (kept && arcs->items[kept - 1].target == arc.target)
            hold(&arc.guard, bdd_apply(arc.guard, arcs->items[kept - 1].guard, bddop_diff));
        if (arc.guard != BDD_NO)
            arcs->items[kept++] = arc;
    }
    arcs->size = kept;
}

void draft_tidy(Draft *draft) {
    Graph graph = graph_of(draft, false);
    Indices components = graph_components(&graph);
    normalize_marks(draft, &components);
    bool *useful = useful_states(draft, &graph, &components);
    graph_free(&graph);
    Draft tidy = {0};
    Table numbers = {0};
    if (draft->states.size && useful[0])
        table_add(&numbers, &(uint32_t){0}, sizeof(uint32_t));
    for (uint32_t number = 0; number < numbers.keys.size; number++) {
        uint32_t state = *(const uint32_t *)numbers.keys.items[number].bytes;
        Arcs arcs = {0};
        EACH (arc, draft->states.items[state]) {
            if (arc->guard != BDD_NO && useful[arc->target])
                PUSH(arcs, (Arc){table_add(&numbers, &arc->target, sizeof arc->target), bdd_addref(arc->guard),
                                 arc->accepting});
        }
        join_parallel(&arcs);
        PUSH(tidy.states, arcs);
        PUSH(tidy.components, components.items[state]);
    }
    draft_free(draft);
    *draft = tidy;
    table_free(&numbers);
    RELEASE(components);
    free(useful);
}
