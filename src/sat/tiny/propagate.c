#include "sat/tiny/solver.h"

// The trail always has room for every variable.
static inline void assign(Tiny *tiny, int8_t *values, Code code, Reference reason) {
    values[code] = IS_TRUE;
    values[code ^ 1] = IS_FALSE;
    Variable *variable = &tiny->variables.items[code / 2];
    variable->level = tiny->levels.size;
    variable->reason = reason;
    tiny->trail.items[tiny->trail.size++] = code;
}

void tiny_assign(Tiny *tiny, int8_t *values, Code code, Reference reason) { assign(tiny, values, code, reason); }

static inline Reference visit_watches(Tiny *tiny, int8_t *values, Code falsified) {
    Watches *watches = &tiny->watches.items[falsified];
    Watch *next = watches->items;
    uint32_t remaining = watches->size;
    Reference conflict = NO_INDEX;
    for (; remaining && conflict == NO_INDEX; remaining--) {
        Watch *watch = next++;
        Code other = watch->blocker;
        if (values[other] > 0)
            continue;
        Reference reference = watch->reference & ~BINARY_WATCH;
        if (reference == watch->reference) {
            Clause *clause = tiny_clause(tiny, reference);
            Code *codes = clause->codes;
            other = watch->blocker = codes[0] ^ codes[1] ^ falsified;
            if (values[other] > 0)
                continue;
            uint32_t at = 2;
            uint32_t size = clause->size;
            while (at < size && values[codes[at]] < 0)
                at++;
            if (at < size && values[codes[at]] > 0) {
                watch->blocker = codes[at];
                continue;
            }
            if (at < size) {
                codes[0] = other;
                codes[1] = codes[at];
                codes[at] = falsified;
                PUSH(tiny->watches.items[codes[1]], *watch);
                *--next = POP(*watches);
                continue;
            }
        }
        if (values[other] == IS_FALSE)
            conflict = reference;
        else
            assign(tiny, values, other, reference);
    }
    return conflict;
}

Reference tiny_propagate(Tiny *tiny, int8_t *values) {
    while (tiny->propagated < tiny->trail.size) {
        Reference conflict = visit_watches(tiny, values, tiny->trail.items[tiny->propagated++] ^ 1);
        if (conflict != NO_INDEX)
            return conflict;
    }
    return NO_INDEX;
}

void tiny_backtrack(Tiny *tiny, uint32_t level) {
    if (tiny->levels.size <= level)
        return;
    uint32_t kept = tiny->levels.items[level];
    int8_t *values = tiny->values.items;
    const Link *links = tiny->links.items;
    uint32_t search = tiny->search;
    for (uint32_t at = kept; at < tiny->trail.size; at++) {
        Code code = tiny->trail.items[at];
        values[code] = values[code ^ 1] = UNASSIGNED;
        tiny->variables.items[code / 2].phase = code & 1;
        if (level && links[code / 2].stamp > links[search].stamp)
            search = code / 2;
    }
    tiny->search = level ? search : tiny->front;
    tiny->trail.size = tiny->propagated = kept;
    tiny->levels.size = level;
}

// Facts propagate beyond the domain: they outlive it.
void tiny_add_fact(Tiny *tiny, Code code) {
    assert(!tiny->levels.size && !tiny->trail.size && tiny->facts.items[code] == UNASSIGNED);
    assign(tiny, tiny->facts.items, code, NO_INDEX);
    if (tiny_propagate(tiny, tiny->facts.items) != NO_INDEX)
        tiny->refuted = true;
    EACH (fact, tiny->trail) {
        tiny->values.items[*fact] = IS_TRUE;
        tiny->values.items[*fact ^ 1] = IS_FALSE;
    }
    tiny->trail.size = tiny->propagated = 0;
}
