// Breadth first, so that lassos are short, with a look for an accepting cycle each time the graph has doubled. Nodes in
// which the inner quantifiers are already satisfied go first.
#include "exact/lasso.h"

#include "base/graph.h"

enum { FIRST_LOOK = 64, LONGEST_ANTICHAIN = 64 };

// A node is the copies' states and then these.
enum { OUTER_STATE, AWAITED, INNER_STATE, EXTRA_FIELDS };

typedef struct {
    uint32_t first, end; // its edges; none until it is expanded
    uint32_t covered;    // the node before it that differs only in the inner state
} Vertex;

typedef struct {
    Letter *letter;
    Layer *outer, *inner;
    uint32_t traces;
    Table nodes, contexts;
    Indices newest; // by context
    ARRAY(Vertex) vertices;
    Hops edges;
    Indices queues[2]; // by whether the inner state is EVERYTHING
    uint32_t heads[2];
    Indices from, to;
    const Step **steps; // by trace: the ones being tried
    Hops outer_hops, inner_hops;
    const Hop *sought; // if set, expanding adds nothing and stops at this edge
    bool found;
} Search;

static uint32_t add_node(Search *search) {
    size_t bytes = search->to.size * sizeof(uint32_t);
    uint32_t node = table_find(&search->nodes, search->to.items, bytes);
    if (node != NO_INDEX || search->sought)
        return node;
    Vertex vertex = {.covered = NO_INDEX};
    if ((layer_has_antichains(search->inner) || search->letter->is_early) && LAST(search->to) != EVERYTHING) {
        uint32_t context = table_add(&search->contexts, search->to.items, bytes - sizeof(uint32_t));
        EXTEND(search->newest, search->contexts.keys.size, NO_INDEX);
        uint32_t other = vertex.covered = search->newest.items[context];
        for (uint32_t count = 0; other != NO_INDEX && count < LONGEST_ANTICHAIN;
             other = search->vertices.items[other].covered, count++) {
            if (layer_covers(search->inner,
                             ((const uint32_t *)search->nodes.keys.items[other].bytes)[search->to.size - 1],
                             LAST(search->to)))
                return NO_INDEX;
        }
        search->newest.items[context] = search->vertices.size;
    }
    PUSH(search->queues[LAST(search->to) == EVERYTHING], search->vertices.size);
    PUSH(search->vertices, vertex);
    return table_add(&search->nodes, search->to.items, bytes);
}

// The inner layer, the outer one and each copy's fairness are awaited in turn.
static bool pass_milestones(const Search *search, Hop outer, Hop inner, uint32_t *awaited) {
    while (*awaited < 2 + search->traces && (*awaited == 0   ? inner.accepting
                                             : *awaited == 1 ? outer.accepting
                                                             : search->steps[*awaited - 2]->fair))
        ++*awaited;
    bool accepting = *awaited == 2 + search->traces;
    *awaited = accepting ? 0 : *awaited;
    return accepting;
}

static void add_edges(Search *search) {
    const uint32_t *from = search->from.items + search->traces;
    uint32_t *to = search->to.items + search->traces;
    search->outer_hops.size = search->inner_hops.size = 0;
    layer_step(search->outer, from[OUTER_STATE], &search->outer_hops);
    if (search->outer_hops.size)
        layer_step(search->inner, from[INNER_STATE], &search->inner_hops);
    EACH (outer, search->outer_hops) {
        EACH (inner, search->inner_hops) {
            to[OUTER_STATE] = outer->target;
            to[INNER_STATE] = inner->target;
            to[AWAITED] = from[AWAITED];
            Hop edge = {.accepting = pass_milestones(search, *outer, *inner, &to[AWAITED])};
            edge.target = add_node(search);
            if (search->sought)
                search->found |= edge.target == search->sought->target && edge.accepting == search->sought->accepting;
            else if (edge.target != NO_INDEX)
                PUSH(search->edges, edge);
        }
    }
}

static void choose_steps(Search *search, uint32_t trace) {
    if (trace == search->traces) {
        add_edges(search);
        return;
    }
    const Steps *steps = &search->letter->listings[trace]->reduced;
    uint32_t state = search->from.items[trace];
    for (const Step *step = steps_begin(steps, state); !search->found && step < steps_end(steps, state); step++) {
        search->steps[trace] = step;
        search->letter->labels[trace] = step->label;
        search->to.items[trace] = step->target;
        choose_steps(search, trace + 1);
    }
}

static void expand(Search *search, uint32_t node) {
    memcpy(search->from.items, search->nodes.keys.items[node].bytes, search->from.size * sizeof(uint32_t));
    search->found = false;
    search->letter->is_early = layer_is_transient(search->outer, search->from.items[search->traces + OUTER_STATE]);
    choose_steps(search, 0);
}

static Indices components_of(const Search *search) {
    Graph graph = {0};
    EACH (vertex, search->vertices) {
        for (uint32_t edge = vertex->first; edge < vertex->end; edge++)
            PUSH(graph.targets, search->edges.items[edge].target);
        graph_end_node(&graph);
    }
    Indices components = graph_components(&graph);
    graph_free(&graph);
    return components;
}

// Appends the edges of a shortest path.
static void add_path(const Search *search, uint32_t from, uint32_t to, Indices *path) {
    Indices arrivals = {0}; // by node: the node before it, and the edge
    Indices queue = {0};
    EXTEND(arrivals, (size_t)2 * search->vertices.size, NO_INDEX);
    PUSH(queue, from);
    for (uint32_t head = 0; to != from && arrivals.items[(size_t)2 * to] == NO_INDEX; head++) {
        Vertex vertex = search->vertices.items[queue.items[head]];
        for (uint32_t edge = vertex.first; edge < vertex.end; edge++) {
            uint32_t *arrival = &arrivals.items[(size_t)2 * search->edges.items[edge].target];
            if (*arrival == NO_INDEX) {
                arrival[0] = queue.items[head];
                arrival[1] = edge;
                PUSH(queue, search->edges.items[edge].target);
            }
        }
    }
    queue.size = 0;
    for (uint32_t node = to; node != from; node = arrivals.items[(size_t)2 * node])
        PUSH(queue, arrivals.items[(size_t)2 * node + 1]);
    while (queue.size)
        PUSH(*path, POP(queue));
    RELEASE(queue);
    RELEASE(arrivals);
}

static Runs runs_along(Search *search, const Indices *path, uint32_t loop) {
    const Step **steps = NEW(const Step *, (size_t)search->traces * path->size);
    for (uint32_t at = 0, node = 0; at < path->size; node = search->edges.items[path->items[at++]].target) {
        search->sought = &search->edges.items[path->items[at]];
        expand(search, node);
        assert(search->found);
        for (uint32_t trace = 0; trace < search->traces; trace++)
            steps[(size_t)trace * path->size + at] = search->steps[trace];
    }
    Runs runs = {0};
    for (uint32_t trace = 0; trace < search->traces; trace++)
        PUSH(runs, listing_run(search->letter->listings[trace], steps + (size_t)trace * path->size, path->size, loop));
    runs_align(&runs);
    free(steps);
    return runs;
}

// Leaves the decision as it is if there is no accepting cycle yet.
static void look_for_cycle(Search *search, Decision *decision) {
    Indices components = components_of(search);
    for (uint32_t node = 0; node < search->vertices.size && decision->answer != ANSWER_RUN; node++) {
        Vertex vertex = search->vertices.items[node];
        for (uint32_t edge = vertex.first; edge < vertex.end && decision->answer != ANSWER_RUN; edge++) {
            Hop hop = search->edges.items[edge];
            if (!hop.accepting || components.items[hop.target] != components.items[node])
                continue;
            Indices path = {0};
            add_path(search, 0, node, &path);
            uint32_t loop = path.size;
            PUSH(path, edge);
            add_path(search, hop.target, node, &path);
            *decision = (Decision){ANSWER_RUN, runs_along(search, &path, loop)};
            RELEASE(path);
        }
    }
    RELEASE(components);
}

Decision find_accepted_lasso(Letter *letter, Layer *outer, Layer *inner, const Worker *worker) {
    Search search = {letter, outer, inner, property_outermost(letter->property), .found = false};
    search.steps = NEW(const Step *, search.traces);
    EXTEND(search.from, (size_t)search.traces + EXTRA_FIELDS, 0);
    EXTEND(search.to, search.from.size, 0);
    add_node(&search);
    Decision decision = {ANSWER_NO_RUN, {0}};
    for (uint64_t next_look = FIRST_LOOK; decision.answer == ANSWER_NO_RUN;) {
        bool urgent = search.heads[true] < search.queues[true].size;
        if (!urgent && search.heads[false] == search.queues[false].size)
            break;
        uint32_t node = search.queues[urgent].items[search.heads[urgent]++];
        uint32_t first = search.edges.size;
        expand(&search, node);
        search.vertices.items[node].first = first;
        search.vertices.items[node].end = search.edges.size;
        if (search.edges.size >= next_look) {
            worker_note(worker, "the exact procedure has listed %u states", search.vertices.size);
            look_for_cycle(&search, &decision);
            next_look = 2 * (uint64_t)search.edges.size;
        }
    }
    look_for_cycle(&search, &decision);
    table_free(&search.nodes);
    table_free(&search.contexts);
    RELEASE(search.vertices);
    RELEASE(search.edges);
    RELEASE(search.outer_hops);
    RELEASE(search.inner_hops);
    Indices *lists[] = {&search.newest, &search.queues[0], &search.queues[1], &search.from, &search.to};
    for (size_t i = 0; i < COUNT(lists); i++)
        RELEASE(*lists[i]);
    free(search.steps);
    return decision;
}
