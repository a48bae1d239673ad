#include "sat/tiny/solver.h"

enum { ALWAYS_KEPT_SIZE = 3 };

static void watch(Tiny *tiny, Reference reference) {
    const Clause *clause = tiny_clause(tiny, reference);
    Reference tagged = clause->size == 2 ? reference | BINARY_WATCH : reference;
    PUSH(tiny->watches.items[clause->codes[0]], (Watch){clause->codes[1], tagged});
    PUSH(tiny->watches.items[clause->codes[1]], (Watch){clause->codes[0], tagged});
}

Reference tiny_store(Tiny *tiny, const Code *codes, uint32_t size, bool learnt) {
    assert(size >= 2);
    Reference reference = tiny->clauses.size;
    if ((size_t)reference + size >= BINARY_WATCH - 2)
        memory_exhausted();
    PUSH(tiny->clauses, 0);
    APPEND(tiny->clauses, codes, size);
    Clause *clause = tiny_clause(tiny, reference);
    clause->size = size & 0x1fffffffU;
    clause->learnt = learnt;
    watch(tiny, reference);
    bool temporary = false;
    for (uint32_t i = 0; i < size; i++)
        temporary |= codes[i] / 2 == ACTIVATION;
    if (temporary)
        PUSH(tiny->temporary, reference);
    else
        tiny->learnt_count += learnt;
    return reference;
}

static void unwatch(Watches *watches, Reference reference) {
    uint32_t at = watches->size - 1;
    while ((watches->items[at].reference & ~BINARY_WATCH) != reference)
        at--;
    watches->items[at] = LAST(*watches);
    watches->size--;
}

void tiny_drop_temporary(Tiny *tiny) {
    while (tiny->temporary.size) {
        Reference reference = POP(tiny->temporary);
        Clause *clause = tiny_clause(tiny, reference);
        unwatch(&tiny->watches.items[clause->codes[0]], reference);
        unwatch(&tiny->watches.items[clause->codes[1]], reference);
        clause->garbage = true;
        if (reference + 1 + clause->size == tiny->clauses.size)
            tiny->clauses.size = reference;
        else
            tiny->garbage_words += 1U + clause->size;
    }
}

// The clause without its false literals, in `stack`. False if it is to go.
static bool survives(Tiny *tiny, const Clause *clause, bool reducing) {
    if (clause->garbage || (reducing && clause->learnt && !clause->used && clause->size > ALWAYS_KEPT_SIZE))
        return false;
    tiny->stack.size = 0;
    for (uint32_t i = 0; i < clause->size; i++) {
        int8_t fact = tiny->facts.items[clause->codes[i]];
        if (fact == IS_TRUE)
            return false;
        if (fact == UNASSIGNED)
            PUSH(tiny->stack, clause->codes[i]);
    }
    return true;
}

// Also forgets the learnt clauses that no conflict has used since the last time, once there are too many.
void tiny_collect_garbage(Tiny *tiny) {
    bool reducing = tiny->learnt_count + tiny->temporary.size > tiny->learnt_limit;
    if (!reducing && tiny->garbage_words < tiny->clauses.size / 2 + 1000)
        return;
    Indices old = tiny->clauses;
    tiny->clauses = (Indices){0};
    RESERVE(tiny->clauses, old.size);
    tiny->temporary.size = tiny->learnt_count = tiny->garbage_words = 0;
    EACH (watches, tiny->watches)
        watches->size = 0;
    for (Reference at = 0; at < old.size;) {
        const Clause *clause = (const Clause *)(old.items + at);
        at += 1U + clause->size;
        if (survives(tiny, clause, reducing)) {
            Reference moved = tiny_store(tiny, tiny->stack.items, tiny->stack.size, clause->learnt);
            tiny_clause(tiny, moved)->used = clause->used && !reducing;
        }
    }
    RELEASE(old);
    if (reducing)
        tiny->learnt_limit = tiny->learnt_count + tiny->temporary.size + 500 + tiny->variables.size / 4;
}
