// The steps of the reset are unrolled, which gives each latch's value after them as a function of the choices made on
// the way. The new first states are the image of those functions. Most are constants, and most others keep a value that
// was free. Only the rest need a constraint: that in step 0 the latch equals its function, of inputs of its own.
//
// Functions that share no choice are independent, so they are judged group by group. A group needs no constraint if
// some fixed values of the inputs leave each of its latches a choice of its own, since it can then take every value.
#include "circuit/reset.h"

#include "circuit/copy.h"
#include "circuit/structure.h"
#include "circuit/unroll.h"

typedef struct {
    Circuit *steps;
    Lits roots; // each latch's value, and then the constraints
    uint32_t latch_count;
    bool *is_kept;   // by variable: a choice that is a first value, or is some latch's whole function
    Indices parents; // by variable: towards the one that stands for its group
} Prelude;

static Prelude unroll_reset(const Circuit *circuit, const Resets *resets) {
    Unrolling unrolling = {.from = circuit, .to = circuit_new(), .from_reset = true};
    uint32_t length = 0;
    EACH (reset, *resets)
        length = MAX(length, reset->steps);
    EACH (reset, *resets) {
        for (uint32_t step = 0; step < length; step++)
            unrolling_bind(&unrolling, lit_of(lit_var(reset->active)), step,
                           lit_constant((step < reset->steps) != lit_negated(reset->active)));
    }
    Prelude prelude = {unrolling.to, .latch_count = circuit->latches.size};
    EACH (latch, circuit->latches)
        PUSH(prelude.roots, unroll(&unrolling, latch->lit, length));
    for (uint32_t step = 0; step < length; step++) {
        EACH (constraint, circuit->constraints)
            PUSH(prelude.roots, unroll(&unrolling, *constraint, step));
    }
    prelude.is_kept = NEW(bool, prelude.steps->nodes.size);
    for (uint32_t i = 0; i < circuit->latches.size; i++) {
        Lit first = unrolling_image(&unrolling, circuit->latches.items[i].lit, 0);
        prelude.is_kept[first == LIT_NONE ? VAR_CONSTANT : lit_var(first)] = true;
        prelude.is_kept[lit_var(prelude.roots.items[i])] = true;
    }
    unrolling_free(&unrolling);
    return prelude;
}

static uint32_t group_of(Prelude *prelude, Lit lit) {
    uint32_t *parents = prelude->parents.items;
    uint32_t var = lit_var(lit);
    while (parents[var] != var)
        var = parents[var] = parents[parents[var]];
    return var;
}

static void find_groups(Prelude *prelude) {
    const Circuit *steps = prelude->steps;
    bool *is_needed = circuit_cone(steps, &prelude->roots, CONE_SAME_STEP);
    for (Var var = VAR_CONSTANT; var < steps->nodes.size; var++) {
        const Node *node = &steps->nodes.items[var];
        PUSH(prelude->parents, var);
        if (is_needed[var] && node->kind == NODE_GATE)
            prelude->parents.items[group_of(prelude, node->left)] =
                prelude->parents.items[group_of(prelude, node->right)] = var;
    }
    free(is_needed);
}

// Lowers `is_tied`, by group, where that shows with all other choices at `value`.
static void find_free_groups(Prelude *prelude, Lit value, bool *is_tied) {
    Copy copy = copy_begin(prelude->steps, circuit_new());
    EACH (choice, prelude->steps->inputs) {
        if (!prelude->is_kept[lit_var(*choice)])
            copy_bind(&copy, *choice, value);
    }
    Lits images = {0};
    copy_lits(&copy, &prelude->roots, &images);
    bool *is_taken = NEW(bool, copy.to->nodes.size);
    bool *fails = NEW(bool, prelude->steps->nodes.size);
    for (uint32_t i = 0; i < images.size; i++) {
        Lit image = images.items[i];
        bool is_own = circuit_node(copy.to, image)->kind == NODE_INPUT && !is_taken[lit_var(image)];
        is_taken[lit_var(image)] = true;
        fails[group_of(prelude, prelude->roots.items[i])] |= i < prelude->latch_count ? !is_own : image != LIT_TRUE;
    }
    for (Var var = 1; var < prelude->steps->nodes.size; var++)
        is_tied[var] &= fails[var];
    free(fails);
    free(is_taken);
    RELEASE(images);
    circuit_free(copy.to);
    copy_free(&copy);
}

Lits circuit_start_after_reset(Circuit *circuit, const Resets *resets) {
    Prelude prelude = unroll_reset(circuit, resets);
    find_groups(&prelude);
    bool *is_tied = NEW(bool, prelude.steps->nodes.size);
    memset(is_tied, true, prelude.steps->nodes.size);
    find_free_groups(&prelude, LIT_FALSE, is_tied);
    find_free_groups(&prelude, LIT_TRUE, is_tied);
    Copy copy = copy_begin(prelude.steps, circuit);
    Lits tied = {0};
    Lit first = LIT_NONE;
    for (uint32_t i = 0; i < prelude.roots.size; i++) {
        Lit root = prelude.roots.items[i];
        bool is_latch = i < prelude.latch_count;
        if (is_latch)
            circuit->latches.items[i].reset = root == LIT_FALSE  ? RESET_ZERO
                                              : root == LIT_TRUE ? RESET_ONE
                                                                 : RESET_FREE;
        if (root == LIT_TRUE || (is_latch && root == LIT_FALSE) || !is_tied[group_of(&prelude, root)])
            continue;
        first = first == LIT_NONE ? circuit_delay(circuit, LIT_FALSE, RESET_ONE) : first;
        Lit holds = copy_lit(&copy, root);
        if (is_latch) {
            PUSH(tied, circuit->latches.items[i].lit);
            holds = circuit_equal(circuit, LAST(tied), holds);
        }
        Lit constraint = circuit_implies(circuit, first, holds);
        PUSH(circuit->constraints, constraint);
    }
    copy_free(&copy);
    free(is_tied);
    free(prelude.is_kept);
    RELEASE(prelude.parents);
    RELEASE(prelude.roots);
    circuit_free(prelude.steps);
    return tied;
}
