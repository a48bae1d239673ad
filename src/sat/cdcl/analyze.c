// Conflict analysis: learns the clause of the first unique implication point (Marques-Silva and Sakallah, GRASP, 1999),
// minimises it (Sörensson and Biere, SAT 2009), and finds the assumptions behind a refutation.
#include "sat/cdcl/solver.h"

enum { UNMARKED, SEEN, REMOVABLE, IRREMOVABLE };
enum { MINIMIZE_DEPTH = 20 };

static void mark(Cdcl *solver, uint32_t variable, uint8_t how) {
    solver->variables.items[variable].mark = how;
    PUSH(solver->marked, variable);
}

static void clear_marks(Cdcl *solver) {
    while (solver->marked.size)
        solver->variables.items[POP(solver->marked)].mark = UNMARKED;
}

void cdcl_move_to_front(Cdcl *solver, uint32_t variable) {
    Link *links = solver->links.items;
    Link *link = &links[variable];
    if (variable == solver->front)
        return;
    if (link->behind != NO_INDEX)
        links[link->behind].ahead = link->ahead;
    if (link->ahead != NO_INDEX)
        links[link->ahead].behind = link->behind;
    *link = (Link){.behind = solver->front, .ahead = NO_INDEX, .stamp = ++solver->stamp};
    links[solver->front].ahead = variable;
    solver->front = variable;
}

// In their present order, which a shell sort finds quickly for the few that there are.
static void bump_marked(Cdcl *solver) {
    const Link *links = solver->links.items;
    uint32_t *marked = solver->marked.items;
    uint32_t gap = solver->marked.size;
    do {
        gap = gap / 4 | 1;
        for (uint32_t i = gap; i < solver->marked.size; i++) {
            uint32_t variable = marked[i];
            uint32_t at = i;
            for (; at >= gap && links[marked[at - gap]].stamp > links[variable].stamp; at -= gap)
                marked[at] = marked[at - gap];
            marked[at] = variable;
        }
    } while (gap > 1);
    EACH (variable, solver->marked)
        cdcl_move_to_front(solver, *variable);
}

static void derive_first_cut(Cdcl *solver, Reference conflict) {
    uint32_t open = 0;
    uint32_t at = solver->trail.size;
    solver->learnt.size = 0;
    PUSH(solver->learnt, 0);
    for (Reference reason = conflict;;) {
        Clause *clause = cdcl_clause(solver, reason);
        clause->used = true;
        for (uint32_t i = 0; i < clause->size; i++) {
            Code code = clause->codes[i];
            const Variable *variable = &solver->variables.items[code / 2];
            if (variable->mark || !variable->level)
                continue;
            mark(solver, code / 2, SEEN);
            if (variable->level == solver->levels.size)
                open++;
            else
                PUSH(solver->learnt, code);
        }
        while (!solver->variables.items[solver->trail.items[--at] / 2].mark)
            continue;
        if (!--open)
            break;
        reason = solver->variables.items[solver->trail.items[at] / 2].reason;
    }
    solver->learnt.items[0] = solver->trail.items[at] ^ 1;
}

static bool is_implied(Cdcl *solver, uint32_t index, uint32_t depth) {
    const Variable *variable = &solver->variables.items[index];
    if (!variable->level || (depth && variable->mark))
        return !variable->level || variable->mark != IRREMOVABLE;
    if (variable->reason == NO_INDEX || depth > MINIMIZE_DEPTH)
        return false;
    const Clause *reason = cdcl_clause(solver, variable->reason);
    bool implied = true;
    for (uint32_t i = 0; implied && i < reason->size; i++)
        implied = reason->codes[i] / 2 == index || is_implied(solver, reason->codes[i] / 2, depth + 1);
    if (depth)
        mark(solver, index, implied ? REMOVABLE : IRREMOVABLE);
    return implied;
}

// Leaves the literal of the highest remaining level second, and returns that level.
static uint32_t minimize(Cdcl *solver) {
    Code *learnt = solver->learnt.items;
    uint32_t kept = 1;
    uint32_t highest = 0;
    for (uint32_t i = 1; i < solver->learnt.size; i++) {
        if (is_implied(solver, learnt[i] / 2, 0))
            continue;
        learnt[kept] = learnt[i];
        uint32_t level = solver->variables.items[learnt[kept] / 2].level;
        if (level > highest) {
            highest = level;
            SWAP(learnt[1], learnt[kept]);
        }
        kept++;
    }
    solver->learnt.size = kept;
    return highest;
}

void cdcl_learn(Cdcl *solver, Reference conflict) {
    derive_first_cut(solver, conflict);
    bump_marked(solver);
    uint32_t level = minimize(solver);
    clear_marks(solver);
    cdcl_backtrack(solver, level);
    const Indices *learnt = &solver->learnt;
    if (learnt->size == 1)
        cdcl_add_fact(solver, learnt->items[0]);
    else
        cdcl_assign(solver, solver->values.items, learnt->items[0],
                    cdcl_store(solver, learnt->items, learnt->size, true));
}

void cdcl_find_core(Cdcl *solver, Code assumption) {
    Variable *variables = solver->variables.items;
    PUSH(solver->core, assumption);
    uint32_t open = variables[assumption / 2].level != 0;
    if (open)
        mark(solver, assumption / 2, SEEN);
    for (uint32_t at = solver->trail.size; open;) {
        Code code = solver->trail.items[--at];
        if (!variables[code / 2].mark)
            continue;
        open--;
        if (variables[code / 2].reason == NO_INDEX) {
            PUSH(solver->core, code);
            continue;
        }
        const Clause *reason = cdcl_clause(solver, variables[code / 2].reason);
        for (uint32_t i = 0; i < reason->size; i++) {
            uint32_t variable = reason->codes[i] / 2;
            if (!variables[variable].mark && variables[variable].level) {
                mark(solver, variable, SEEN);
                open++;
            }
        }
    }
    clear_marks(solver);
    EACH (code, solver->core)
        variables[*code / 2].mark |= (uint8_t)(1 << (*code & 1));
}
