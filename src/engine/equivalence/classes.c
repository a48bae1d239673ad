// The candidates for signal correspondence, refined by simulation as in FRAIGs (Mishchenko, Chatterjee, Jiang and
// Brayton, 2005). Each signal has a leader, the earliest one that it has always agreed with. Only runs that keep the
// constraints count. Nothing here is trusted: induction.c proves what is left.
#include "engine/equivalence/classes.h"

Classes classes_new(const Safety *safety) {
    Classes classes = {.safety = safety, .walk = walk_new(safety->circuit)};
    EXTEND(classes.leaders, classes.walk.end, LIT_FALSE);
    classes.slots = NEW(Var, (size_t)4 * classes.walk.end);
    for (Var var = 1; var < classes.walk.end; var++)
        PUSH(classes.members, var);
    return classes;
}

void classes_free(Classes *classes) {
    walk_free(&classes->walk);
    RELEASE(classes->leaders);
    RELEASE(classes->members);
    RELEASE(classes->strays);
    free(classes->slots);
}

// One living lane fixes the signs: each signal joins the constant that it shows there.
static void start(Classes *classes) {
    uint32_t lane = 0;
    while (!lanes_get(&classes->walk.alive, lane))
        lane++;
    EACH (var, classes->members)
        classes->leaders.items[*var] = lit_constant(lanes_get(&classes->walk.values[*var], lane));
    classes->started = true;
}

// Strays that left the same leader in the same way form a new class.
static void regroup(Classes *classes) {
    const Walk *walk = &classes->walk;
    Lit *leaders = classes->leaders.items;
    uint32_t slot_count = 2;
    while (slot_count < 2 * classes->strays.size)
        slot_count *= 2;
    Vars founders = {0};
    EACH (stray, classes->strays) {
        Lit old = leaders[*stray];
        Lanes pattern = walk->alive & (walk->values[*stray] ^ LANES_OF(lit_negated(old)));
        for (uint64_t hash = lanes_hash(lit_var(old), &pattern);; hash++) {
            Var *slot = &classes->slots[hash & (slot_count - 1)];
            if (*slot == VAR_CONSTANT) {
                *slot = *stray;
                PUSH(founders, *stray);
                break;
            }
            Lit candidate = lit_not_if(lit_of(*slot), lit_negated(old) != lit_negated(leaders[*slot]));
            Lanes difference = walk->alive & (walk->values[*stray] ^ WALK_VALUE(walk, candidate));
            if (lit_var(leaders[*slot]) == lit_var(old) && !lanes_any(&difference)) {
                leaders[*stray] = candidate;
                break;
            }
        }
    }
    EACH (founder, founders)
        leaders[*founder] = lit_of(*founder);
    memset(classes->slots, 0, slot_count * sizeof(Var));
    RELEASE(founders);
}

WITH_WIDE_VECTORS static void find_strays(Classes *classes) {
    const Walk *walk = &classes->walk;
    EACH (var, classes->members) {
        Lanes difference = walk->alive & (walk->values[*var] ^ WALK_VALUE(walk, classes->leaders.items[*var]));
        if (lanes_any(&difference))
            PUSH(classes->strays, *var);
    }
}

bool classes_refine(Classes *classes) {
    const Walk *walk = &classes->walk;
    if (!lanes_any(&walk->alive))
        return false;
    bool starting = !classes->started;
    if (starting)
        start(classes);
    classes->strays.size = 0;
    effort_count(COUNT_WALKED, classes->members.size);
    find_strays(classes);
    if (!classes->strays.size)
        return starting;
    regroup(classes);
    uint32_t kept = 0;
    EACH (var, classes->members) {
        if (classes_has_leader(classes, *var))
            classes->members.items[kept++] = *var;
    }
    classes->members.size = kept;
    return true;
}

bool classes_walk_on(Classes *classes, uint32_t patience) {
    Walk *walk = &classes->walk;
    bool split = false;
    for (uint32_t idle = 0; idle < patience && lanes_any(&walk->alive); idle++) {
        walk->alive &= ~WALK_VALUE(walk, classes->safety->bad);
        walk_advance(walk);
        walk_draw_inputs(walk);
        walk_evaluate(walk);
        if (classes_refine(classes)) {
            split = true;
            idle = 0;
        }
    }
    return split;
}
