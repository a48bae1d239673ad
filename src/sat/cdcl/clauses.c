// Stores clauses in one arena, and drops the learnt ones that have not been used for a while.
#include "sat/cdcl/solver.h"

enum { ALWAYS_KEPT_SIZE = 3 };

static void watch(Cdcl *solver, Reference reference) {
    const Clause *clause = cdcl_clause(solver, reference);
    Reference tagged = clause->size == 2 ? reference | BINARY_WATCH : reference;
    PUSH(solver->watches.items[clause->codes[0]], (Watch){clause->codes[1], tagged});
    PUSH(solver->watches.items[clause->codes[1]], (Watch){clause->codes[0], tagged});
}

Reference cdcl_store(Cdcl *solver, const Code *codes, uint32_t size, bool learnt) {
    assert(size >= 2);
    Reference reference = solver->clauses.size;
    if ((size_t)reference + size >= BINARY_WATCH - 2)
        memory_exhausted();
    PUSH(solver->clauses, 0);
    APPEND(solver->clauses, codes, size);
    Clause *clause = cdcl_clause(solver, reference);
    clause->size = size & 0x1fffffffU;
    clause->learnt = learnt;
    watch(solver, reference);
    bool temporary = false;
    for (uint32_t i = 0; i < size; i++)
        temporary |= codes[i] / 2 == ACTIVATION;
    if (temporary)
        PUSH(solver->temporary, reference);
    else
        solver->learnt_count += learnt;
    return reference;
}

static void unwatch(Watches *watches, Reference reference) {
    uint32_t at = watches->size - 1;
    while ((watches->items[at].reference & ~BINARY_WATCH) != reference)
        at--;
    watches->items[at] = LAST(*watches);
    watches->size--;
}

void cdcl_drop_temporary(Cdcl *solver) {
    while (solver->temporary.size) {
        Reference reference = POP(solver->temporary);
        Clause *clause = cdcl_clause(solver, reference);
        unwatch(&solver->watches.items[clause->codes[0]], reference);
        unwatch(&solver->watches.items[clause->codes[1]], reference);
        clause->garbage = true;
        if (reference + 1 + clause->size == solver->clauses.size)
            solver->clauses.size = reference;
        else
            solver->garbage_words += 1U + clause->size;
    }
}

// The clause without its false literals, in `stack`. False if it is to go.
static bool survives(Cdcl *solver, const Clause *clause, bool reducing) {
    if (clause->garbage || (reducing && clause->learnt && !clause->used && clause->size > ALWAYS_KEPT_SIZE))
        return false;
    solver->stack.size = 0;
    for (uint32_t i = 0; i < clause->size; i++) {
        int8_t fact = solver->facts.items[clause->codes[i]];
        if (fact == IS_TRUE)
            return false;
        if (fact == UNASSIGNED)
            PUSH(solver->stack, clause->codes[i]);
    }
    return true;
}

// Also forgets the learnt clauses that no conflict has used since the last time, once there are too many.
void cdcl_collect_garbage(Cdcl *solver) {
    bool reducing = solver->learnt_count + solver->temporary.size > solver->learnt_limit;
    if (!reducing && solver->garbage_words < solver->clauses.size / 2 + 1000)
        return;
    Indices old = solver->clauses;
    solver->clauses = (Indices){0};
    RESERVE(solver->clauses, old.size);
    solver->temporary.size = solver->learnt_count = solver->garbage_words = 0;
    EACH (watches, solver->watches)
        watches->size = 0;
    for (Reference at = 0; at < old.size;) {
        const Clause *clause = (const Clause *)(old.items + at);
        at += 1U + clause->size;
        if (survives(solver, clause, reducing)) {
            Reference moved = cdcl_store(solver, solver->stack.items, solver->stack.size, clause->learnt);
            cdcl_clause(solver, moved)->used = clause->used && !reducing;
        }
    }
    RELEASE(old);
    if (reducing)
        solver->learnt_limit = solver->learnt_count + solver->temporary.size + 500 + solver->variables.size / 4;
}
