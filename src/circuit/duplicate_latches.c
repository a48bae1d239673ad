// Finds latch correspondences from structure alone, by partition refinement as in van Eijk's method (see
// engine/equivalence/). Latches are told apart by a hash of their logic over more and more steps, which takes linear
// time where SAT would not. Hashes may collide, so duplicates are reported only after an induction that compares the
// gates themselves. Lookalikes are mere guesses and need none.
#include "circuit/duplicate_latches.h"

#include "base/effort.h"
#include "circuit/copy.h"
#include "circuit/structure.h"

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

static uint32_t root_of(uint32_t *parents, uint32_t index) {
    while (parents[index] != index)
        index = parents[index] = parents[parents[index]];
    return index;
}

// By latch: a number that it shares with those that are sure to start alike, by their resets or by the constraints.
static Indices first_value_classes(const Circuit *circuit) {
    uint32_t count = circuit->latches.size;
    Indices parents = {0};
    Indices free_latches = {0};
    Copy first = copy_begin(circuit, circuit_new());
    for (uint32_t i = 0; i < count; i++) {
        const Latch *latch = &circuit->latches.items[i];
        PUSH(parents, latch->reset == RESET_FREE ? i : count + latch->reset);
        if (latch->reset == RESET_FREE)
            PUSH(free_latches, i);
        copy_bind(&first, latch->lit,
                  latch->reset == RESET_FREE ? circuit_add_latch(first.to, RESET_FREE)
                                             : lit_constant(latch->reset == RESET_ONE));
    }
    APPEND(parents, ((uint32_t[]){count + RESET_ZERO, count + RESET_ONE}), 2);
    Lits constraints = {0};
    if (free_latches.size)
        copy_lits(&first, &circuit->constraints, &constraints);
    Lits pairs = circuit_equalities(first.to, &constraints);
    for (uint32_t i = 0; i < pairs.size; i += 2) {
        const Node *a = circuit_node(first.to, pairs.items[i]);
        const Node *b = circuit_node(first.to, pairs.items[i + 1]);
        if (a->kind == NODE_LATCH && b->kind == NODE_LATCH &&
            lit_negated(pairs.items[i]) == lit_negated(pairs.items[i + 1])) {
            uint32_t root = root_of(parents.items, free_latches.items[a->index]);
            parents.items[root] = root_of(parents.items, free_latches.items[b->index]);
        }
    }
    for (uint32_t i = 0; i < count; i++)
        parents.items[i] = root_of(parents.items, i);
    RELEASE(pairs);
    RELEASE(constraints);
    RELEASE(free_latches);
    circuit_free(first.to);
    copy_free(&first);
    return parents;
}

// The proof, by induction, that does not trust the hashes.
static bool stay_equal(const Circuit *circuit, const Indices *starts, const Indices *firsts) {
    const Latch *latches = circuit->latches.items;
    Copy copy = copy_begin(circuit, circuit_new());
    for (uint32_t i = 0; i < firsts->size; i++) {
        if (firsts->items[i] != i)
            copy_replace(&copy, latches[i].lit, latches[firsts->items[i]].lit);
    }
    bool equal = true;
    for (uint32_t i = 0; equal && i < firsts->size; i++) {
        const Latch *first = &latches[firsts->items[i]];
        equal = first == &latches[i] || (starts->items[firsts->items[i]] == starts->items[i] &&
                                         copy_lit(&copy, first->next) == copy_lit(&copy, latches[i].next));
    }
    circuit_free(copy.to);
    copy_free(&copy);
    return equal;
}

// Latches that start alike begin as one class, and each step splits those whose next states differ.
Indices circuit_duplicates(const Circuit *circuit) {
    const Latch *latches = circuit->latches.items;
    uint32_t count = circuit->latches.size;
    Shapes shapes = shapes_new(circuit);
    EACH (input, circuit->inputs)
        shapes.nodes[lit_var(*input)] = hash_mix(*input);
    Indices starts = first_value_classes(circuit);
    for (uint32_t i = 0; i < count; i++)
        shapes.latches[i] = hash_mix(UINT32_MAX - starts.items[i]);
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
    if (!settled || !stay_equal(circuit, &starts, &firsts)) {
        for (uint32_t i = 0; i < count; i++)
            firsts.items[i] = i;
    }
    RELEASE(starts);
    shapes_free(&shapes);
    return firsts;
}
