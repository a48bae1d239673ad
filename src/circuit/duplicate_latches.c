// Finds latch correspondences from structure alone, by partition refinement as in van Eijk's method (see
// engine/equivalence/). Latches are told apart by a hash of their logic over more and more steps, which takes linear
// time where SAT would not. Hashes may collide, so duplicates are reported only after an induction that compares the
// gates themselves. Lookalikes are mere guesses and need none.
#include "circuit/duplicate_latches.h"

#include "base/effort.h"
#include "circuit/copy.h"

enum { REFINEMENT_STEPS = 6, MOST_LOOKALIKES = 4, MOST_DUPLICATE_STEPS = 32 };

// Hashes of logic, unrolled over more and more steps.
typedef struct {
    const Circuit *circuit;
    uint64_t *nodes;   // by variable; those of inputs are fixed
    uint64_t *latches; // by latch
} Shapes;

static Shapes shapes_new(const Circuit *circuit) {
    return (Shapes){circuit, NEW(uint64_t, circuit->nodes.size), NEW(uint64_t, circuit->latches.size)};
}

static void shapes_free(Shapes *shapes) {
    free(shapes->nodes);
    free(shapes->latches);
}

static uint64_t shape_of(const Shapes *shapes, Lit lit) {
    return hash_mix(shapes->nodes[lit_var(lit)] + 1 + lit_negated(lit));
}

static void shape_gates(Shapes *shapes) {
    effort_count(COUNT_VISITS, shapes->circuit->nodes.size);
    for (Var var = 1; var < shapes->circuit->nodes.size; var++) {
        const Node *node = &shapes->circuit->nodes.items[var];
        if (node->kind == NODE_GATE)
            shapes->nodes[var] = shape_of(shapes, node->left) + shape_of(shapes, node->right);
        else if (node->kind == NODE_LATCH)
            shapes->nodes[var] = shapes->latches[node->index];
    }
}

// Gives each latch the first one with its shape, and returns how many shapes there are.
static uint32_t find_firsts(const Shapes *shapes, Indices *firsts) {
    Table known = {0};
    Indices by_kind = {0};
    firsts->size = 0;
    for (uint32_t i = 0; i < shapes->circuit->latches.size; i++) {
        uint32_t kind = table_add(&known, &shapes->latches[i], sizeof *shapes->latches);
        EXTEND(by_kind, kind + 1, i);
        PUSH(*firsts, by_kind.items[kind]);
    }
    uint32_t kinds = by_kind.size;
    table_free(&known);
    RELEASE(by_kind);
    return kinds;
}

Indices circuit_lookalikes(const Circuit *circuit) {
    uint32_t count = circuit->latches.size;
    Shapes shapes = shapes_new(circuit);
    EACH (input, circuit->inputs)
        shapes.nodes[lit_var(*input)] = UINT32_MAX;
    for (uint32_t step = 0; step < REFINEMENT_STEPS; step++) {
        shape_gates(&shapes);
        for (uint32_t i = 0; i < count; i++)
            shapes.latches[i] = shape_of(&shapes, circuit->latches.items[i].next) + circuit->latches.items[i].reset;
    }
    Indices firsts = {0};
    find_firsts(&shapes, &firsts);
    uint32_t *members = NEW(uint32_t, count);
    EACH (first, firsts)
        members[*first]++;
    Indices next = {0};
    for (uint32_t i = 0; i < count; i++) {
        PUSH(next, i);
        if (members[firsts.items[i]] <= MOST_LOOKALIKES)
            SWAP(next.items[i], next.items[firsts.items[i]]);
    }
    free(members);
    RELEASE(firsts);
    shapes_free(&shapes);
    return next;
}

// The proof, by induction, that does not trust the hashes.
static bool stay_equal(const Circuit *circuit, const Indices *firsts) {
    const Latch *latches = circuit->latches.items;
    Copy copy = copy_begin(circuit, circuit_new());
    for (uint32_t i = 0; i < firsts->size; i++) {
        if (firsts->items[i] != i)
            copy_replace(&copy, latches[i].lit, latches[firsts->items[i]].lit);
    }
    bool equal = true;
    for (uint32_t i = 0; equal && i < firsts->size; i++) {
        const Latch *first = &latches[firsts->items[i]];
        equal = first == &latches[i] || (first->reset == latches[i].reset && first->reset != RESET_FREE &&
                                         copy_lit(&copy, first->next) == copy_lit(&copy, latches[i].next));
    }
    circuit_free(copy.to);
    copy_free(&copy);
    return equal;
}

// Latches with the same reset start as one class, and each step splits those whose next states differ.
Indices circuit_duplicates(const Circuit *circuit) {
    const Latch *latches = circuit->latches.items;
    uint32_t count = circuit->latches.size;
    Shapes shapes = shapes_new(circuit);
    EACH (input, circuit->inputs)
        shapes.nodes[lit_var(*input)] = hash_mix(*input);
    for (uint32_t i = 0; i < count; i++)
        shapes.latches[i] = hash_mix(latches[i].reset == RESET_FREE ? latches[i].lit : UINT32_MAX - latches[i].reset);
    Indices firsts = {0};
    uint32_t kinds = find_firsts(&shapes, &firsts);
    bool settled = false;
    for (uint32_t step = 0; !settled && kinds < count && step < MOST_DUPLICATE_STEPS; step++) {
        shape_gates(&shapes);
        for (uint32_t i = 0; i < count; i++)
            shapes.latches[i] = hash_mix(shapes.latches[i]) ^ shape_of(&shapes, latches[i].next);
        uint32_t before = kinds;
        kinds = find_firsts(&shapes, &firsts);
        settled = kinds == before;
    }
    if (!settled || !stay_equal(circuit, &firsts)) {
        for (uint32_t i = 0; i < count; i++)
            firsts.items[i] = i;
    }
    shapes_free(&shapes);
    return firsts;
}
