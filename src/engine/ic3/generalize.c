// Drops literals from a blocked cube, one after the other. Where a drop fails, the state that prevented it is blocked
// itself if that is easy, or else the cube widens to take it in.
#include "engine/ic3/frames.h"

enum { MOST_OBSTACLES = 3 };
static const float ACTIVITY_GROWTH = 1.01F;
static const float ACTIVITY_LIMIT = 1e20F;

static uint32_t generalize_and_add(Ic3 *ic3, Lits *cube, uint32_t level, bool block_obstacles);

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

static bool block_obstacle(Ic3 *ic3, const Lits *cube, uint32_t level) {
    Lits inputs = {0};
    Lits obstacle = query_predecessor(ic3, ic3->frames.items[level - 1].sat, cube, &inputs);
    bool blocked = !query_meets_first_states(ic3, &obstacle) && query_blocked(ic3, &obstacle, level - 1);
    if (blocked)
        generalize_and_add(ic3, &obstacle, level - 1, false);
    RELEASE(obstacle);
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

static bool find_blocked_part(Ic3 *ic3, Lits *cube, uint32_t level, const Lits *essential, bool block_obstacles) {
    Lits joined = {0};
    bool blocked = false;
    for (int obstacles = 0; !query_meets_first_states(ic3, cube);) {
        blocked = query_blocked(ic3, cube, level);
        if (blocked || ic3->out_of_time)
            break;
        bool joinable = join(ic3->frames.items[level - 1].sat, cube, essential, &joined);
        if (block_obstacles && level > 1 && obstacles++ < MOST_OBSTACLES && block_obstacle(ic3, cube, level))
            continue;
        if (!joinable)
            break;
        obstacles = 0;
        SWAP(*cube, joined);
    }
    RELEASE(joined);
    return blocked;
}

// A lemma one frame lower that covers the cube is likely to be needed here too, so its literals are tried last.
static void spare_parent(const Ic3 *ic3, const Lits *cube, uint32_t level, Lits *order) {
    uint64_t signature = cube_signature(cube);
    EACH (lemma, ic3->frames.items[level - 1].lemmas) {
        if (!lemma_excludes(lemma, cube, signature))
            continue;
        uint32_t count = order->size;
        for (uint32_t i = 0; i < count; i++) {
            if (contains(&lemma->cube, order->items[i])) {
                PUSH(*order, order->items[i]);
                order->items[i] = LIT_NONE;
            }
        }
        return;
    }
}

static void drop_literals(Ic3 *ic3, Lits *cube, uint32_t level, bool block_obstacles) {
    Lits order = {0};
    Lits essential = {0};
    Lits smaller = {0};
    APPEND(order, cube->items, cube->size);
    sort_by_activity(ic3, &order);
    spare_parent(ic3, cube, level, &order);
    EACH (candidate, order) {
        smaller.size = 0;
        EACH (lit, *cube) {
            if (*lit != *candidate)
                PUSH(smaller, *lit);
        }
        if (smaller.size == cube->size || ic3->out_of_time)
            continue;
        if (find_blocked_part(ic3, &smaller, level, &essential, block_obstacles))
            SWAP(*cube, smaller);
        else
            PUSH(essential, *candidate);
    }
    RELEASE(order);
    RELEASE(essential);
    RELEASE(smaller);
}

static uint32_t generalize_and_add(Ic3 *ic3, Lits *cube, uint32_t level, bool block_obstacles) {
    drop_literals(ic3, cube, level, block_obstacles);
    while (level < top_level(ic3) && query_blocked(ic3, cube, level + 1))
        level++;
    bump(ic3, cube);
    frames_add_lemma(ic3, cube, 1, level);
    return level;
}

uint32_t learn_lemma(Ic3 *ic3, Lits *cube, uint32_t level) { return generalize_and_add(ic3, cube, level, true); }
