#include "sat/tiny/solver.h"

enum { RESTART_CONFLICTS = 64, POLL_INTERVAL = 64 };

// The Luby sequence 1 1 2 1 1 2 4 ..., from index 1.
static uint32_t luby(uint32_t index) {
    while (index & (index + 1))
        index -= (1U << (31 - __builtin_clz(index))) - 1;
    return (index + 1) / 2;
}

static void decide(Tiny *tiny, Code code) {
    PUSH(tiny->levels, tiny->trail.size);
    if (tiny->values.items[code] == UNASSIGNED)
        tiny_assign(tiny, tiny->values.items, code, NO_INDEX);
}

static uint32_t next_unassigned(Tiny *tiny) {
    const Link *links = tiny->links.items;
    const int8_t *values = tiny->values.items;
    uint32_t variable = tiny->search;
    while (variable != NO_INDEX && values[(size_t)2 * variable] != UNASSIGNED)
        variable = links[variable].behind;
    if (variable != NO_INDEX)
        tiny->search = variable;
    return variable;
}

static bool out_of_time(Tiny *tiny) { return ++tiny->polls % POLL_INTERVAL == 0 && worker_expired(tiny->worker); }

SatAnswer tiny_search(Tiny *tiny, const Indices *assumptions, uint32_t conflict_limit) {
    uint32_t conflicts = 0;
    uint32_t restarts = 1;
    uint32_t next_restart = RESTART_CONFLICTS;
    tiny->search = tiny->front;
    if (out_of_time(tiny))
        return SAT_UNDECIDED;
    while (!tiny->refuted) {
        Reference conflict = tiny_propagate(tiny, tiny->values.items);
        if (conflict != NO_INDEX) {
            tiny_learn(tiny, conflict);
            if (++conflicts == conflict_limit || out_of_time(tiny))
                return SAT_UNDECIDED;
        } else if (tiny->levels.size < assumptions->size) {
            Code assumption = assumptions->items[tiny->levels.size];
            if (tiny->values.items[assumption] == IS_FALSE) {
                tiny_find_core(tiny, assumption);
                break;
            }
            decide(tiny, assumption);
        } else if (conflicts >= next_restart) {
            next_restart = conflicts + RESTART_CONFLICTS * luby(++restarts);
            tiny_backtrack(tiny, 0);
            tiny_collect_garbage(tiny);
        } else {
            uint32_t variable = next_unassigned(tiny);
            if (variable == NO_INDEX)
                return SAT_SATISFIABLE;
            decide(tiny, 2 * variable + tiny->variables.items[variable].phase);
        }
    }
    return SAT_UNSATISFIABLE;
}
