// The SAT queries of IC3: relative induction, with the cube shrunk to the unsatisfiable core, and the lifting of one
// predecessor state to a cube by a further query (Chockler, Ivrii, Matsliah, Moran and Nevo, "Incremental formal
// verification of hardware", FMCAD 2011).
#include "engine/ic3/frames.h"

bool query_satisfiable(Ic3 *ic3, Sat *sat) {
    SatAnswer answer = sat_solve(sat);
    ic3->out_of_time |= answer == SAT_UNDECIDED;
    return answer != SAT_UNSATISFIABLE;
}

static bool less_active(const Ic3 *ic3, Lit a, Lit b) {
    return ic3->state.items[lit_var(a)].activity < ic3->state.items[lit_var(b)].activity;
}

void sort_by_activity(const Ic3 *ic3, Lits *lits) {
    uint32_t gap = lits->size;
    do {
        gap = gap / 4 | 1;
        for (uint32_t i = gap; i < lits->size; i++) {
            Lit lit = lits->items[i];
            uint32_t at = i;
            for (; at >= gap && less_active(ic3, lit, lits->items[at - gap]); at -= gap)
                lits->items[at] = lits->items[at - gap];
            lits->items[at] = lit;
        }
    } while (gap > 1);
}

static bool is_initially_false(const Ic3 *ic3, Lit lit) {
    return truth_not_if(ic3->state.items[lit_var(lit)].initial, lit_negated(lit)) == TRUTH_NO;
}

bool query_meets_first_states(Ic3 *ic3, const Lits *cube) {
    EACH (lit, *cube) {
        if (is_initially_false(ic3, *lit))
            return false;
    }
    if (!ic3->has_free_latches)
        return true;
    Sat *sat = ic3->frames.items[0].sat;
    EACH (lit, *cube)
        sat_assume(sat, *lit);
    return query_satisfiable(ic3, sat);
}

static void order(Ic3 *ic3, const Lits *cube) {
    ic3->ordered.size = 0;
    APPEND(ic3->ordered, cube->items, cube->size);
    sort_by_activity(ic3, &ic3->ordered);
}

// If the core meets the first states, the most active literal that avoids them goes back in, or else all do.
static void shrink_to_core(Ic3 *ic3, const Sat *sat, Lits *cube) {
    Lits *core = &ic3->clause;
    core->size = 0;
    EACH (lit, *cube) {
        if (sat_needed(sat, next_of(ic3, *lit)))
            PUSH(*core, *lit);
    }
    if (core->size < cube->size && query_meets_first_states(ic3, core)) {
        uint32_t at = ic3->ordered.size;
        while (at && !is_initially_false(ic3, ic3->ordered.items[at - 1]))
            at--;
        if (!at)
            return;
        PUSH(*core, ic3->ordered.items[at - 1]);
        SORT(*core, compare_indices);
    }
    cube->size = 0;
    APPEND(*cube, core->items, core->size);
}

bool query_blocked(Ic3 *ic3, Lits *cube, uint32_t level) {
    Sat *sat = ic3->frames.items[level - 1].sat;
    order(ic3, cube);
    EACH (constraint, ic3->successor_constraints)
        sat_assume(sat, *constraint);
    ic3->clause.size = 0;
    for (uint32_t i = ic3->ordered.size; i--;) {
        sat_assume(sat, next_of(ic3, ic3->ordered.items[i]));
        PUSH(ic3->clause, lit_not(ic3->ordered.items[i]));
    }
    sat_assume_clause(sat, ic3->clause.items, ic3->clause.size);
    if (query_satisfiable(ic3, sat))
        return false;
    shrink_to_core(ic3, sat, cube);
    return true;
}

static void push_value(const Sat *sat, Lit lit, Lits *values) {
    Truth value = sat_value(sat, lit);
    if (value != TRUTH_MAYBE)
        PUSH(*values, lit_not_if(lit, value == TRUTH_NO));
}

// The constraints are part of what has to be implied. Assuming them would let in states that cannot take this step.
static void lift(Ic3 *ic3, Lits *state, const Lits *target, const Lits *inputs) {
    ic3->clause.size = 0;
    PUSH(ic3->clause, lit_not(ic3->constrained));
    if (!target)
        PUSH(ic3->clause, lit_not(ic3->bad));
    for (uint32_t i = 0; target && i < target->size; i++)
        PUSH(ic3->clause, lit_not(next_of(ic3, target->items[i])));
    sat_assume_clause(ic3->lifter, ic3->clause.items, ic3->clause.size);
    EACH (input, *inputs)
        sat_assume(ic3->lifter, *input);
    for (uint32_t i = state->size; i--;)
        sat_assume(ic3->lifter, state->items[i]);
    if (query_satisfiable(ic3, ic3->lifter)) {
        assert(ic3->out_of_time);
        return;
    }
    uint32_t kept = 0;
    EACH (lit, *state) {
        if (sat_needed(ic3->lifter, *lit))
            state->items[kept++] = *lit;
    }
    state->size = kept;
}

Lits query_predecessor(Ic3 *ic3, const Sat *sat, const Lits *target, Lits *inputs) {
    Lits cube = {0};
    effort_count(COUNT_VISITS, ic3->circuit->inputs.size + ic3->circuit->latches.size);
    EACH (input, ic3->circuit->inputs)
        push_value(sat, *input, inputs);
    EACH (latch, ic3->circuit->latches)
        push_value(sat, latch->lit, &cube);
    sort_by_activity(ic3, &cube);
    lift(ic3, &cube, target, inputs);
    SORT(cube, compare_indices);
    return cube;
}
