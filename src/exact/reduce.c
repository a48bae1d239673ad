// Reduces a listed copy by bisimulation, through partition refinement (Kanellakis and Smolka, 1990). Bisimilar states
// have the same traces over what the formula observes, and that is all that a HyperLTL formula can tell.
#include "base/graph.h"
#include "exact/listing.h"

// Class 0 for the states from which a fair cycle can be reached, NO_INDEX for the others.
static Indices live_states(const Steps *steps) {
    Graph graph = {.ends = steps->ends};
    EACH (step, steps->steps)
        PUSH(graph.targets, step->target);
    Indices components = graph_components(&graph);
    bool *fair = NEW(bool, steps->ends.size);
    for (uint32_t state = 0; state < steps->ends.size; state++) {
        for (const Step *step = steps_begin(steps, state); step < steps_end(steps, state); step++)
            fair[components.items[state]] |= step->fair && components.items[step->target] == components.items[state];
    }
    bool *live = graph_reaching(&graph, &components, fair);
    for (uint32_t state = 0; state < steps->ends.size; state++)
        components.items[state] = live[state] ? 0 : NO_INDEX;
    free(live);
    RELEASE(graph.targets);
    return components;
}

static int compare_steps(const void *left, const void *right) {
    const Step *a = left;
    const Step *b = right;
    if (a->label != b->label)
        return compare_indices(&a->label, &b->label);
    return a->target != b->target ? compare_indices(&a->target, &b->target) : compare_indices(&a->fair, &b->fair);
}

// Appends the state's distinct steps between classes, in order.
static void add_signature(const Listing *listing, uint32_t state, Steps *signatures) {
    uint32_t first = signatures->steps.size;
    for (const Step *step = steps_begin(&listing->concrete, state); step < steps_end(&listing->concrete, state);
         step++) {
        Step abstract = {listing->classes.items[step->target], step->label, step->fair, 0};
        if (abstract.target != NO_INDEX &&
            (signatures->steps.size == first || compare_steps(&abstract, &LAST(signatures->steps))))
            PUSH(signatures->steps, abstract);
    }
    Step *steps = signatures->steps.items;
    qsort(steps + first, signatures->steps.size - first, sizeof *steps, compare_steps);
    uint32_t kept = first;
    for (uint32_t i = first; i < signatures->steps.size; i++) {
        if (kept == first || compare_steps(&steps[kept - 1], &steps[i]))
            steps[kept++] = steps[i];
    }
    signatures->steps.size = kept;
}

// Splits the classes by their states' signatures, and returns how many there are. They are numbered as they are met.
static uint32_t refine(Listing *listing) {
    Table known = {0};
    Indices refined = {0};
    Steps *reduced = &listing->reduced;
    reduced->steps.size = reduced->ends.size = 0;
    RESERVE(reduced->steps, 1);
    for (uint32_t state = 0; state < listing->classes.size; state++) {
        PUSH(refined, NO_INDEX);
        if (state && listing->classes.items[state] == NO_INDEX)
            continue;
        uint32_t first = reduced->steps.size;
        add_signature(listing, state, reduced);
        LAST(refined) = table_add(&known, reduced->steps.items + first, (reduced->steps.size - first) * sizeof(Step));
        if (LAST(refined) == reduced->ends.size)
            PUSH(reduced->ends, reduced->steps.size);
        else
            reduced->steps.size = first;
    }
    RELEASE(listing->classes);
    listing->classes = refined;
    table_free(&known);
    return reduced->ends.size;
}

// Once a round changes nothing, the signatures that it found are the reduced graph.
void listing_reduce(Listing *listing) {
    listing->classes = live_states(&listing->concrete);
    for (uint32_t before = 0, count = refine(listing); count != before; count = refine(listing))
        before = count;
}

static const Step *concrete_step(const Listing *listing, uint32_t state, const Step *reduced) {
    const Step *step = steps_begin(&listing->concrete, state);
    while (step->label != reduced->label || step->fair != reduced->fair ||
           listing->classes.items[step->target] != reduced->target)
        step++;
    assert(step < steps_end(&listing->concrete, state));
    return step;
}

// The loop is followed until the concrete state repeats with it.
Run listing_run(const Listing *listing, const Step *const *path, uint32_t length, uint32_t loop) {
    Run run = run_new(listing->model, 0);
    Table starts = {0};
    for (uint32_t state = 0; run.loop == NO_INDEX;) {
        uint32_t position = lasso_step(run.length, loop, length);
        uint32_t rounds = starts.keys.size;
        uint32_t round = position == loop ? table_add(&starts, &state, sizeof state) : rounds;
        if (round < rounds) {
            run.loop = loop + round * (length - loop);
            continue;
        }
        const Step *step = concrete_step(listing, state, path[position]);
        Key cause = listing->causes.keys.items[step->cause];
        uint8_t *inputs = run_add_step(&run);
        for (uint32_t i = 0; i < cause.length / sizeof(Var); i++) {
            const Node *node = &listing->model->nodes.items[((const Var *)cause.bytes)[i]];
            (node->kind == NODE_INPUT ? inputs : run.initial.items)[node->index] = 1;
        }
        state = step->target;
    }
    table_free(&starts);
    return run;
}
