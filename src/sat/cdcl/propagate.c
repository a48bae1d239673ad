// Unit propagation with two watched literals (Moskewicz and others, Chaff, DAC 2001) and a blocking literal in each
// watch.
#include "sat/cdcl/solver.h"

// The trail always has room for every variable.
static inline void assign(Cdcl *solver, int8_t *values, Code code, Reference reason) {
    values[code] = IS_TRUE;
    values[code ^ 1] = IS_FALSE;
    Variable *variable = &solver->variables.items[code / 2];
    variable->level = solver->levels.size;
    variable->reason = reason;
    solver->trail.items[solver->trail.size++] = code;
}

void cdcl_assign(Cdcl *solver, int8_t *values, Code code, Reference reason) { assign(solver, values, code, reason); }

static inline Reference visit_watches(Cdcl *solver, int8_t *values, Code falsified) {
    Watches *watches = &solver->watches.items[falsified];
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
            Clause *clause = cdcl_clause(solver, reference);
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
                PUSH(solver->watches.items[codes[1]], *watch);
                *--next = POP(*watches);
                continue;
            }
        }
        if (values[other] == IS_FALSE)
            conflict = reference;
        else
            assign(solver, values, other, reference);
    }
    return conflict;
}

Reference cdcl_propagate(Cdcl *solver, int8_t *values) {
    Reference conflict = NO_INDEX;
    uint32_t first = solver->propagated;
    uint64_t watches = 0;
    while (conflict == NO_INDEX && solver->propagated < solver->trail.size) {
        Code falsified = solver->trail.items[solver->propagated++] ^ 1;
        watches += solver->watches.items[falsified].size;
        conflict = visit_watches(solver, values, falsified);
    }
    effort_count(COUNT_PROPAGATIONS, solver->propagated - first);
    effort_count(COUNT_WATCHES, watches);
    return conflict;
}

void cdcl_backtrack(Cdcl *solver, uint32_t level) {
    if (solver->levels.size <= level)
        return;
    uint32_t kept = solver->levels.items[level];
    int8_t *values = solver->values.items;
    const Link *links = solver->links.items;
    uint32_t search = solver->search;
    for (uint32_t at = kept; at < solver->trail.size; at++) {
        Code code = solver->trail.items[at];
        values[code] = values[code ^ 1] = UNASSIGNED;
        solver->variables.items[code / 2].phase = code & 1;
        if (level && links[code / 2].stamp > links[search].stamp)
            search = code / 2;
    }
    solver->search = level ? search : solver->front;
    solver->trail.size = solver->propagated = kept;
    solver->levels.size = level;
}

// Facts propagate beyond the domain: they outlive it.
void cdcl_add_fact(Cdcl *solver, Code code) {
    assert(!solver->levels.size && !solver->trail.size && solver->facts.items[code] == UNASSIGNED);
    assign(solver, solver->facts.items, code, NO_INDEX);
    if (cdcl_propagate(solver, solver->facts.items) != NO_INDEX)
        solver->refuted = true;
    EACH (fact, solver->trail) {
        solver->values.items[*fact] = IS_TRUE;
        solver->values.items[*fact ^ 1] = IS_FALSE;
    }
    solver->trail.size = solver->propagated = 0;
}
