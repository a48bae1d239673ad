// A machine whose tables are SAT variables. Its states are numbered breadth first, which rules out all but one of its
// renamings (Ulyantsev, Zakirzyanov and Shalyto, "BFS-based symmetry breaking predicates for DFA identification", LATA
// 2015).
#include "synth/encoding.h"

static void add_successor(Encoding *encoding, UnknownMachine *unknown) {
    if (unknown->states <= 2) {
        Lit second = unknown->states == 2 ? new_variable(encoding) : LIT_FALSE;
        APPEND(unknown->goes, ((Lit[]){lit_not(second), second}), unknown->states);
        return;
    }
    for (uint32_t state = 0; state < unknown->states; state++) {
        PUSH(unknown->goes, new_variable(encoding));
        for (uint32_t back = 1; back <= state; back++)
            SAT_ADD(encoding->sat, lit_not(LAST(unknown->goes)),
                    lit_not(unknown->goes.items[unknown->goes.size - 1 - back]));
    }
    sat_add(encoding->sat, unknown->goes.items + unknown->goes.size - unknown->states, unknown->states);
}

UnknownMachine unknown_machine_new(Encoding *encoding, uint32_t states, uint32_t inputs, uint32_t outputs,
                                   Blindness blindness) {
    UnknownMachine unknown = {states, inputs, outputs, {0}, {0}, blindness.ignored};
    for (size_t row = 0; row < (size_t)states << inputs; row++) {
        size_t like = row & ~(size_t)blindness.ignored;
        if (like == row)
            add_successor(encoding, &unknown);
        for (uint32_t next = 0; like != row && next < states; next++)
            PUSH(unknown.goes, unknown.goes.items[like * states + next]);
        like = blindness.moore ? row >> inputs << inputs : like;
        for (uint32_t i = 0; i < outputs; i++) {
            size_t same = blindness.reactions ? like & (~(size_t)0 << inputs | blindness.reactions[i]) : like;
            PUSH(unknown.values, same == row ? new_variable(encoding) : unknown.values.items[same * outputs + i]);
        }
    }
    return unknown;
}

void unknown_machine_free(UnknownMachine *unknown) {
    RELEASE(unknown->goes);
    RELEASE(unknown->values);
}

// Rows are in the order of the search. So state j + 1 may be entered only in a row after the first that enters j, and j
// is first entered from a state before it. Every machine can be unrolled until it has as many reachable states.
void unknown_machine_order_states(Encoding *encoding, const UnknownMachine *unknown) {
    for (uint32_t state = 1; state < unknown->states; state++) {
        Lit entered = LIT_FALSE;
        for (size_t row = 0; row < (size_t)state << unknown->inputs; row++) {
            const Lit *goes = &unknown->goes.items[row * unknown->states];
            if (state + 1 < unknown->states)
                SAT_ADD(encoding->sat, lit_not(goes[state + 1]), entered);
            Lit by_now = new_variable(encoding);
            SAT_ADD(encoding->sat, lit_not(by_now), entered, goes[state]);
            SAT_ADD(encoding->sat, by_now, lit_not(entered));
            SAT_ADD(encoding->sat, by_now, lit_not(goes[state]));
            entered = by_now;
        }
        SAT_ADD(encoding->sat, entered);
    }
}

Machine unknown_machine_solution(const Encoding *encoding, const UnknownMachine *unknown) {
    Machine machine = {unknown->states, unknown->inputs, unknown->outputs, {0}, {0}};
    for (uint32_t row = 0; row < unknown->goes.size / unknown->states; row++) {
        uint32_t next = unknown->states - 1;
        while (next && sat_value(encoding->sat, unknown->goes.items[(size_t)row * unknown->states + next]) != TRUTH_YES)
            next--;
        PUSH(machine.next, next);
    }
    EACH (value, unknown->values)
        PUSH(machine.values, sat_value(encoding->sat, *value) == TRUTH_YES);
    return machine;
}
