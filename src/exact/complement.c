// Büchi complementation, by the cheapest construction that the automaton allows: subsets for safety and reachability,
// and subsets with a breakpoint if it is weak (Miyano and Hayashi, "Alternating finite automata on omega-words", 1984).
//
// The general construction follows the reduced split tree (Kähler and Wilke; Allred and Ultes-Nitsche). A state is a
// row of disjoint sets; each splits into its successors by accepting edges and then the others, and a state of the
// original stays only in the first set that has it. The word is rejected if from some step on everything that splits
// off by an accepting edge dies out. That step is guessed, and the dying is checked batch by batch.
#include "exact/complement.h"

typedef enum { UNSORTED, LASTING, WAITING, DYING } Colour;

static uint32_t number_of(Complement *complement, const Slice *slices, uint32_t count) {
    return table_add(&complement->states, slices, count * sizeof *slices);
}

// For a weak automaton the second set holds the runs that have taken only accepting edges since the last breakpoint.
static uint32_t start_from(Complement *complement, Set states) {
    const Slice first[] = {{states, UNSORTED}, {states, DYING}};
    return number_of(complement, first, complement->strength == STRENGTH_WEAK ? 2 : 1);
}

Complement complement_new(Strength strength, Set first_states) {
    Complement complement = {.strength = strength};
    start_from(&complement, first_states);
    return complement;
}

void complement_free(Complement *complement) { table_free(&complement->states); }

Strength complement_strength(Strength original) {
    return original == STRENGTH_SAFETY     ? STRENGTH_TERMINAL
           : original == STRENGTH_TERMINAL ? STRENGTH_SAFETY
                                           : STRENGTH_GENERAL;
}

uint32_t complement_set_count(const Complement *complement, uint32_t state) {
    return complement->states.keys.items[state].length / sizeof(Slice);
}

Set complement_set(const Complement *complement, uint32_t state, uint32_t position) {
    return ((const Slice *)complement->states.keys.items[state].bytes)[position].set;
}

static void step_subset(Complement *complement, uint32_t state, const SetAlgebra *sets, Hops *hops) {
    Slice next[] = {{sets->successors(sets->data, complement_set(complement, state, 0), false), UNSORTED},
                    {EMPTY_SET, DYING}};
    if (next[0].set == EVERYTHING)
        return;
    if (next[0].set == EMPTY_SET) {
        PUSH(*hops, (Hop){EVERYTHING, true});
    } else if (complement->strength != STRENGTH_WEAK) {
        PUSH(*hops, (Hop){number_of(complement, next, 1), complement->strength == STRENGTH_TERMINAL});
    } else {
        next[1].set = sets->successors(sets->data, complement_set(complement, state, 1), true);
        bool is_breakpoint = next[1].set == EMPTY_SET;
        next[1].set = is_breakpoint ? next[0].set : next[1].set;
        PUSH(*hops, (Hop){number_of(complement, next, 2), is_breakpoint});
    }
}

// Neighbours that both have to die need not be told apart.
static void append_slice(Row *row, Slice slice, const SetAlgebra *sets) {
    if (slice.set == EMPTY_SET)
        return;
    if (row->size && slice.mark >= WAITING && LAST(*row).mark == slice.mark)
        LAST(*row).set = sets->joined(sets->data, LAST(*row).set, slice.set);
    else
        PUSH(*row, slice);
}

// False if the original accepts whatever follows.
static bool split_row(const Slice *slices, uint32_t count, const SetAlgebra *sets, Row *row) {
    Set taken = EMPTY_SET;
    for (const Slice *slice = slices; slice < slices + count; slice++) {
        Set all = sets->successors(sets->data, slice->set, false);
        if (all == EVERYTHING)
            return false;
        Set fresh = sets->without(sets->data, all, taken);
        Set first = slice->mark >= WAITING
                        ? fresh
                        : sets->without(sets->data, sets->successors(sets->data, slice->set, true), taken);
        append_slice(row, (Slice){first, slice->mark == LASTING ? WAITING : slice->mark}, sets);
        append_slice(row, (Slice){sets->without(sets->data, fresh, first), slice->mark}, sets);
        taken = sets->joined(sets->data, taken, all);
    }
    return true;
}

static void step_slices(Complement *complement, uint32_t state, const SetAlgebra *sets, Hops *hops) {
    const Slice *slices = complement->states.keys.items[state].bytes;
    Row row = {0};
    bool survives = split_row(slices, complement_set_count(complement, state), sets, &row);
    if (survives && !row.size) {
        PUSH(*hops, (Hop){EVERYTHING, true});
    } else if (survives) {
        if (slices[0].mark == UNSORTED)
            PUSH(*hops, (Hop){number_of(complement, row.items, row.size), false});
        bool is_breakpoint = true;
        EACH (slice, row)
            is_breakpoint &= slice->mark != DYING;
        EACH (slice, row)
            slice->mark = slice->mark == UNSORTED                   ? LASTING
                          : slice->mark == WAITING && is_breakpoint ? DYING
                                                                    : slice->mark;
        PUSH(*hops, (Hop){number_of(complement, row.items, row.size), is_breakpoint});
    }
    RELEASE(row);
}

void complement_step(Complement *complement, uint32_t state, const SetAlgebra *sets, Hops *hops) {
    (complement->strength == STRENGTH_GENERAL ? step_slices : step_subset)(complement, state, sets, hops);
}

void complement_idle(Complement *complement, uint32_t state, const SetAlgebra *sets, Hops *hops) {
    Set all = EMPTY_SET;
    for (uint32_t position = 0; position < complement_set_count(complement, state); position++) {
        Set next = sets->successors(sets->data, complement_set(complement, state, position), false);
        if (next == EVERYTHING)
            return;
        all = sets->joined(sets->data, all, next);
    }
    PUSH(*hops, (Hop){all == EMPTY_SET ? EVERYTHING : start_from(complement, all), false});
}
