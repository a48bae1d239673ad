// Generalisation in IC3: from one blocked cube to a lemma that excludes many states. Literals are dropped one after the
// other, the least active first. Where a drop fails, the cube is joined with the state that prevented it, as in
// Bradley's `down`. Until a literal has proved essential, that state, a counterexample to generalisation (CTG), is
// first blocked itself if that is easy (Hassan, Bradley and Somenzi, "Better generalization in IC3", FMCAD 2013).
//
// Two guesses come on top. A lemma of the frame below that covers the cube is tried first, after Xia, Becchi, Cimatti,
// Griggio, Li and Pu, "Searching for i-good lemmas to accelerate safety model checking", CAV 2023. And each new lemma
// is tried with the copies swapped, since self-compositions are mostly symmetric. Every lemma, however it was guessed,
// has passed the query for relative induction and avoids the first states.
#include "engine/ic3/frames.h"

enum { MOST_CTGS = 3 };
static const float ACTIVITY_GROWTH = 1.01F;
static const float ACTIVITY_LIMIT = 1e20F;

static uint32_t generalize_and_add(Ic3 *ic3, Lits *cube, uint32_t level, bool block_ctgs);

static bool contains(const Lits *lits, Lit lit) {
    EACH (member, *lits) {
        if (*member == lit)
            return true;
    }
    return false;
}

static void bump(Ic3 *ic3, const Lits *cube) {
    EACH (lit, *cube)
        ic3->state.items[lit_var(*lit)].activity += ic3->bump;
    ic3->bump *= ACTIVITY_GROWTH;
    if (ic3->bump > ACTIVITY_LIMIT) {
        EACH (variable, ic3->state)
            variable->activity /= ACTIVITY_LIMIT;
        ic3->bump /= ACTIVITY_LIMIT;
    }
}

static bool block_ctg(Ic3 *ic3, const Lits *cube, uint32_t level) {
    Lits inputs = {0};
    Lits ctg = query_predecessor(ic3, ic3->frames.items[level - 1].sat, cube, &inputs);
    bool blocked = !query_meets_first_states(ic3, &ctg) && query_blocked(ic3, &ctg, level - 1);
    effort_count(COUNT_BLOCKED_CTGS, blocked);
    if (blocked)
        generalize_and_add(ic3, &ctg, level - 1, false);
    RELEASE(ctg);
    RELEASE(inputs);
    return blocked;
}

// The literals that the model shares with the cube. False if one of `essential` is not among them.
static bool join(const Sat *sat, const Lits *cube, const Lits *essential, Lits *joined) {
    joined->size = 0;
    EACH (lit, *cube) {
        if (sat_value(sat, *lit) == TRUTH_YES)
            PUSH(*joined, *lit);
        else if (contains(essential, *lit))
            return false;
    }
    return true;
}

static bool find_blocked_part(Ic3 *ic3, Lits *cube, uint32_t level, const Lits *essential, bool block_ctgs) {
    Lits joined = {0};
    bool blocked = false;
    for (int ctgs = 0; !query_meets_first_states(ic3, cube);) {
        blocked = query_blocked(ic3, cube, level);
        if (blocked || ic3->out_of_time)
            break;
        bool joinable = join(ic3->frames.items[level - 1].sat, cube, essential, &joined);
        if (block_ctgs && level > 1 && ctgs++ < MOST_CTGS && block_ctg(ic3, cube, level))
            continue;
        if (!joinable)
            break;
        ctgs = 0;
        SWAP(*cube, joined);
    }
    RELEASE(joined);
    return blocked;
}

// A lemma one frame lower that covers the cube, or null.
static const Lemma *find_parent(const Ic3 *ic3, const Lits *cube, uint32_t level) {
    uint64_t signature = cube_signature(cube);
    EACH (lemma, ic3->frames.items[level - 1].lemmas) {
        if (lemma_excludes(lemma, cube, signature))
            return lemma;
    }
    return NULL;
}

// A parent often holds here too, and then takes the cube's place.
static bool adopt_parent(Ic3 *ic3, const Lemma *parent, Lits *cube, uint32_t level) {
    Lits same = {0};
    APPEND(same, parent->cube.items, parent->cube.size);
    bool holds = query_blocked(ic3, &same, level);
    effort_count(COUNT_PARENT_LEMMAS, holds);
    if (holds)
        SWAP(*cube, same);
    RELEASE(same);
    return holds;
}

// Otherwise its literals are likely to be needed, so they are tried last.
static void spare_parent(const Lemma *parent, Lits *order) {
    for (uint32_t i = 0, count = order->size; i < count; i++) {
        if (contains(&parent->cube, order->items[i])) {
            PUSH(*order, order->items[i]);
            order->items[i] = LIT_NONE;
        }
    }
}

static void drop_literals(Ic3 *ic3, Lits *cube, uint32_t level, bool block_ctgs) {
    const Lemma *parent = find_parent(ic3, cube, level);
    if (parent && adopt_parent(ic3, parent, cube, level))
        return;
    Lits order = {0};
    Lits essential = {0};
    Lits smaller = {0};
    APPEND(order, cube->items, cube->size);
    sort_by_activity(ic3, &order);
    if (parent)
        spare_parent(parent, &order);
    EACH (candidate, order) {
        smaller.size = 0;
        EACH (lit, *cube) {
            if (*lit != *candidate)
                PUSH(smaller, *lit);
        }
        if (smaller.size == cube->size || ic3->out_of_time)
            continue;
        if (find_blocked_part(ic3, &smaller, level, &essential, block_ctgs && !essential.size))
            SWAP(*cube, smaller);
        else
            PUSH(essential, *candidate);
    }
    RELEASE(order);
    RELEASE(essential);
    RELEASE(smaller);
}

// One query may spare the many that would find the same lemma about the other copy.
static void add_mirror_image(Ic3 *ic3, const Lits *cube, uint32_t level) {
    Lits image = {0};
    EACH (lit, *cube)
        PUSH(image, lit_not_if(ic3->state.items[lit_var(*lit)].mirror, lit_negated(*lit)));
    SORT(image, compare_indices);
    if (!frames_excluding_level(ic3, &image, level) && !query_meets_first_states(ic3, &image) &&
        query_blocked(ic3, &image, level)) {
        frames_add_lemma(ic3, &image, 1, level);
        effort_count(COUNT_MIRROR_LEMMAS, 1);
    }
    RELEASE(image);
}

static uint32_t generalize_and_add(Ic3 *ic3, Lits *cube, uint32_t level, bool block_ctgs) {
    drop_literals(ic3, cube, level, block_ctgs);
    while (level < top_level(ic3) && query_blocked(ic3, cube, level + 1))
        level++;
    bump(ic3, cube);
    effort_count(COUNT_LEMMAS, 1);
    frames_add_lemma(ic3, cube, 1, level);
    add_mirror_image(ic3, cube, level);
    return level;
}

uint32_t learn_lemma(Ic3 *ic3, Lits *cube, uint32_t level) { return generalize_and_add(ic3, cube, level, true); }
