#include "synth/encoding.h"

static void add_successor(Encoding *encoding, Sketch *sketch) {
    if (sketch->states <= 2) {
        Lit second = sketch->states == 2 ? new_variable(encoding) : LIT_FALSE;
        APPEND(sketch->goes, ((Lit[]){lit_not(second), second}), sketch->states);
        return;
    }
    for (uint32_t state = 0; state < sketch->states; state++) {
        PUSH(sketch->goes, new_variable(encoding));
        for (uint32_t back = 1; back <= state; back++)
            SAT_ADD(encoding->sat, lit_not(LAST(sketch->goes)),
                    lit_not(sketch->goes.items[sketch->goes.size - 1 - back]));
    }
    sat_add(encoding->sat, sketch->goes.items + sketch->goes.size - sketch->states, sketch->states);
}

Sketch sketch_new(Encoding *encoding, uint32_t states, uint32_t inputs, uint32_t outputs, Blindness blindness) {
    Sketch sketch = {states, inputs, outputs, {0}, {0}, blindness.ignored};
    for (size_t row = 0; row < (size_t)states << inputs; row++) {
        size_t like = row & ~(size_t)blindness.ignored;
        if (like == row)
            add_successor(encoding, &sketch);
        for (uint32_t next = 0; like != row && next < states; next++)
            PUSH(sketch.goes, sketch.goes.items[like * states + next]);
        like = blindness.moore ? row >> inputs << inputs : like;
        for (uint32_t i = 0; i < outputs; i++)
            PUSH(sketch.values, like == row ? new_variable(encoding) : sketch.values.items[like * outputs + i]);
    }
    return sketch;
}

void sketch_free(Sketch *sketch) {
    RELEASE(sketch->goes);
    RELEASE(sketch->values);
}

// Rows are in the order of the search. So state j + 1 may be entered only in a row after the first that enters j, and j
// is first entered from a state before it. Every machine can be unrolled until it has as many reachable states.
void sketch_order_states(Encoding *encoding, const Sketch *sketch) {
    for (uint32_t state = 1; state < sketch->states; state++) {
        Lit entered = LIT_FALSE;
        for (size_t row = 0; row < (size_t)state << sketch->inputs; row++) {
            const Lit *goes = &sketch->goes.items[row * sketch->states];
            if (state + 1 < sketch->states)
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

Machine sketch_solution(const Encoding *encoding, const Sketch *sketch) {
    Machine machine = {sketch->states, sketch->inputs, sketch->outputs, {0}, {0}};
    for (uint32_t row = 0; row < sketch->goes.size / sketch->states; row++) {
        uint32_t next = sketch->states - 1;
        while (next && sat_value(encoding->sat, sketch->goes.items[(size_t)row * sketch->states + next]) != TRUTH_YES)
            next--;
        PUSH(machine.next, next);
    }
    EACH (value, sketch->values)
        PUSH(machine.values, sat_value(encoding->sat, *value) == TRUTH_YES);
    return machine;
}
