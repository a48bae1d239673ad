// Safra's construction with Piterman's priorities, written on rows of slices as by Löding and Pirogov ("Determinization
// of Büchi automata: unifying the approaches of Safra and Muller-Schupp", ICALP 2019). Each slice splits into its
// successors by accepting edges, which become its youngest child, and the others; a state stays only in the first slice
// that has it. A slice that runs empty is green if something is left of its subtree, which it then swallows, and else
// red. Only strategies are built from it, and the engines check those.
#include "exact/ranked_slices.h"

static void append_own(Row *row, Slice own, const SetAlgebra *sets, uint32_t *priority) {
    bool is_empty = own.set == EMPTY_SET;
    while (is_empty && row->size && LAST(*row).mark > own.mark)
        own.set = sets->joined(sets->data, own.set, POP(*row).set);
    if (is_empty)
        *priority = MIN(*priority, own.set == EMPTY_SET ? priority_of_red(own.mark) : priority_of_green(own.mark));
    if (own.set != EMPTY_SET)
        PUSH(*row, own);
}

static void close_gaps_in_ranks(Row *row, uint32_t bound) {
    uint32_t *below = NEW(uint32_t, bound + 1);
    EACH (slice, *row)
        below[slice->mark + 1] = 1;
    for (uint32_t rank = 0; rank < bound; rank++)
        below[rank + 1] += below[rank];
    EACH (slice, *row)
        slice->mark = below[slice->mark];
    free(below);
}

uint32_t ranked_step(Complement *complement, uint32_t state, const SetAlgebra *sets, uint32_t *priority) {
    const Slice *slices = complement->states.keys.items[state].bytes;
    uint32_t count = complement_set_count(complement, state);
    Row row = {0};
    Set taken = EMPTY_SET;
    *priority = PRIORITY_OF_NOTHING;
    for (uint32_t i = 0; i < count; i++) {
        Set all = sets->without(sets->data, sets->successors(sets->data, slices[i].set, false), taken);
        Set child = sets->without(sets->data, sets->successors(sets->data, slices[i].set, true), taken);
        if (child != EMPTY_SET)
            PUSH(row, (Slice){child, count + i});
        append_own(&row, (Slice){sets->without(sets->data, all, child), slices[i].mark}, sets, priority);
        taken = sets->joined(sets->data, taken, all);
    }
    close_gaps_in_ranks(&row, 2 * count);
    uint32_t next = row.size ? table_add(&complement->states, row.items, row.size * sizeof(Slice)) : EVERYTHING;
    RELEASE(row);
    return next;
}
