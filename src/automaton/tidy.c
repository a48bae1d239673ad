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

static Indices components_of(const Draft *draft, bool rejecting_only) {
    Graph graph = {0};
    EACH (arcs, draft->states) {
        EACH (arc, *arcs) {
            if (arc->guard != BDD_NO && !(rejecting_only && arc->accepting))
                PUSH(graph.targets, arc->target);
        }
        graph_end_node(&graph);
    }
    Indices components = graph_components(&graph);
    graph_free(&graph);
    return components;
}

static bool stays_in(const Indices *components, uint32_t state, const Arc *arc) {
    return arc->guard != BDD_NO && components->items[arc->target] == components->items[state];
}

// An edge that lies on no rejecting cycle may as well accept; one that lies on no cycle need not.
static void normalize_marks(Draft *draft, const Indices *components) {
    Indices rejecting = components_of(draft, true);
    for (uint32_t state = 0; state < draft->states.size; state++) {
        EACH (arc, draft->states.items[state])
            arc->accepting = stays_in(components, state, arc) && (arc->accepting || !stays_in(&rejecting, state, arc));
    }
    RELEASE(rejecting);
}

// By component: whether an accepting edge can be reached. Lower numbers are settled first.
static bool *useful_components(const Draft *draft, const Indices *components) {
    uint32_t count = draft->states.size;
    bool *useful = NEW(bool, count);
    Indices *members = NEW(Indices, count);
    for (uint32_t state = 0; state < count; state++)
        PUSH(members[components->items[state]], state);
    for (uint32_t component = 0; component < count; component++) {
        EACH (state, members[component]) {
            EACH (arc, draft->states.items[*state])
                useful[component] |= arc->guard != BDD_NO && (arc->accepting || useful[components->items[arc->target]]);
        }
        RELEASE(members[component]);
    }
    free(members);
    return useful;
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
    Indices components = components_of(draft, false);
    normalize_marks(draft, &components);
    bool *useful = useful_components(draft, &components);
    Draft tidy = {0};
    Table numbers = {0};
    if (draft->states.size && useful[components.items[0]])
        table_add(&numbers, &(uint32_t){0}, sizeof(uint32_t));
    for (uint32_t number = 0; number < numbers.keys.size; number++) {
        uint32_t state = *(const uint32_t *)numbers.keys.items[number].bytes;
        Arcs arcs = {0};
        EACH (arc, draft->states.items[state]) {
            if (arc->guard != BDD_NO && useful[components.items[arc->target]])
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
