#include "sat/tiny/solver.h"

enum { UNMARKED, SEEN, REMOVABLE, IRREMOVABLE };
enum { MINIMIZE_DEPTH = 20 };

static void mark(Tiny *tiny, uint32_t variable, uint8_t how) {
    tiny->variables.items[variable].mark = how;
    PUSH(tiny->marked, variable);
}

static void clear_marks(Tiny *tiny) {
    while (tiny->marked.size)
        tiny->variables.items[POP(tiny->marked)].mark = UNMARKED;
}

void tiny_move_to_front(Tiny *tiny, uint32_t variable) {
    Link *links = tiny->links.items;
    Link *link = &links[variable];
    if (variable == tiny->front)
        return;
    if (link->behind != NO_INDEX)
        links[link->behind].ahead = link->ahead;
    if (link->ahead != NO_INDEX)
        links[link->ahead].behind = link->behind;
    *link = (Link){.behind = tiny->front, .ahead = NO_INDEX, .stamp = ++tiny->stamp};
    links[tiny->front].ahead = variable;
    tiny->front = variable;
}

// In their present order, which a shell sort finds quickly for the few that there are.
static void bump_marked(Tiny *tiny) {
    const Link *links = tiny->links.items;
    uint32_t *marked = tiny->marked.items;
    uint32_t gap = tiny->marked.size;
    do {
        gap = gap / 4 | 1;
        for (uint32_t i = gap; i < tiny->marked.size; i++) {
            uint32_t variable = marked[i];
            uint32_t at = i;
            for (; at >= gap && links[marked[at - gap]].stamp > links[variable].stamp; at -= gap)
                marked[at] = marked[at - gap];
            marked[at] = variable;
        }
    } while (gap > 1);
    EACH (variable, tiny->marked)
        tiny_move_to_front(tiny, *variable);
}

static void derive_first_cut(Tiny *tiny, Reference conflict) {
    uint32_t open = 0;
    uint32_t at = tiny->trail.size;
    tiny->learnt.size = 0;
    PUSH(tiny->learnt, 0);
    for (Reference reason = conflict;;) {
        Clause *clause = tiny_clause(tiny, reason);
        clause->used = true;
        for (uint32_t i = 0; i < clause->size; i++) {
            Code code = clause->codes[i];
            const Variable *variable = &tiny->variables.items[code / 2];
            if (variable->mark || !variable->level)
                continue;
            mark(tiny, code / 2, SEEN);
            if (variable->level == tiny->levels.size)
                open++;
            else
                PUSH(tiny->learnt, code);
        }
        while (!tiny->variables.items[tiny->trail.items[--at] / 2].mark)
            continue;
        if (!--open)
            break;
        reason = tiny->variables.items[tiny->trail.items[at] / 2].reason;
    }
    tiny->learnt.items[0] = tiny->trail.items[at] ^ 1;
}

static bool is_implied(Tiny *tiny, uint32_t index, uint32_t depth) {
    const Variable *variable = &tiny->variables.items[index];
    if (!variable->level || (depth && variable->mark))
        return !variable->level || variable->mark != IRREMOVABLE;
    if (variable->reason == NO_INDEX || depth > MINIMIZE_DEPTH)
        return false;
    const Clause *reason = tiny_clause(tiny, variable->reason);
    bool implied = true;
    for (uint32_t i = 0; implied && i < reason->size; i++)
        implied = reason->codes[i] / 2 == index || is_implied(tiny, reason->codes[i] / 2, depth + 1);
    if (depth)
        mark(tiny, index, implied ? REMOVABLE : IRREMOVABLE);
    return implied;
}

// Leaves the literal of the highest remaining level second, and returns that level.
static uint32_t minimize(Tiny *tiny) {
    Code *learnt = tiny->learnt.items;
    uint32_t kept = 1;
    uint32_t highest = 0;
    for (uint32_t i = 1; i < tiny->learnt.size; i++) {
        if (is_implied(tiny, learnt[i] / 2, 0))
            continue;
        learnt[kept] = learnt[i];
        uint32_t level = tiny->variables.items[learnt[kept] / 2].level;
        if (level > highest) {
            highest = level;
            SWAP(learnt[1], learnt[kept]);
        }
        kept++;
    }
    tiny->learnt.size = kept;
    return highest;
}

void tiny_learn(Tiny *tiny, Reference conflict) {
    derive_first_cut(tiny, conflict);
    bump_marked(tiny);
    uint32_t level = minimize(tiny);
    clear_marks(tiny);
    tiny_backtrack(tiny, level);
    const Indices *learnt = &tiny->learnt;
    if (learnt->size == 1)
        tiny_add_fact(tiny, learnt->items[0]);
    else
        tiny_assign(tiny, tiny->values.items, learnt->items[0], tiny_store(tiny, learnt->items, learnt->size, true));
}

void tiny_find_core(Tiny *tiny, Code assumption) {
    Variable *variables = tiny->variables.items;
    PUSH(tiny->core, assumption);
    uint32_t open = variables[assumption / 2].level != 0;
    if (open)
        mark(tiny, assumption / 2, SEEN);
    for (uint32_t at = tiny->trail.size; open;) {
        Code code = tiny->trail.items[--at];
        if (!variables[code / 2].mark)
            continue;
        open--;
        if (variables[code / 2].reason == NO_INDEX) {
            PUSH(tiny->core, code);
            continue;
        }
        const Clause *reason = tiny_clause(tiny, variables[code / 2].reason);
        for (uint32_t i = 0; i < reason->size; i++) {
            uint32_t variable = reason->codes[i] / 2;
            if (!variables[variable].mark && variables[variable].level) {
                mark(tiny, variable, SEEN);
                open++;
            }
        }
    }
    clear_marks(tiny);
    EACH (code, tiny->core)
        variables[*code / 2].mark |= (uint8_t)(1 << (*code & 1));
}
