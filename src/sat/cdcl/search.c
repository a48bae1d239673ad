// The main loop of conflict-driven clause learning, with assumptions as in MiniSat (Een and Sörensson, SAT 2003).
// Decisions follow a move-to-front queue (Biere and Fröhlich, SAT 2015) with saved phases, and restarts the Luby
// sequence.
#include "sat/cdcl/solver.h"

enum { RESTART_CONFLICTS = 64, POLL_INTERVAL = 16 };

// The Luby sequence 1 1 2 1 1 2 4 ..., from index 1.
static uint32_t luby(uint32_t index) {
    while (index & (index + 1))
        index -= (1U << (31 - __builtin_clz(index))) - 1;
    return (index + 1) / 2;
}

static void decide(Cdcl *solver, Code code) {
    PUSH(solver->levels, solver->trail.size);
    if (solver->values.items[code] == UNASSIGNED)
        cdcl_assign(solver, solver->values.items, code, NO_INDEX);
}

static uint32_t next_unassigned(Cdcl *solver) {
    const Link *links = solver->links.items;
    const int8_t *values = solver->values.items;
    uint32_t variable = solver->search;
    while (variable != NO_INDEX && values[(size_t)2 * variable] != UNASSIGNED)
        variable = links[variable].behind;
    if (variable != NO_INDEX)
        solver->search = variable;
    return variable;
}

static bool out_of_time(Cdcl *solver) { return ++solver->polls % POLL_INTERVAL == 0 && worker_expired(solver->worker); }

SatAnswer cdcl_search(Cdcl *solver, const Indices *assumptions, uint32_t conflict_limit) {
    uint32_t conflicts = 0;
    uint32_t restarts = 1;
    uint32_t next_restart = RESTART_CONFLICTS;
    solver->search = solver->front;
    if (out_of_time(solver))
        return SAT_UNDECIDED;
    while (!solver->refuted) {
        Reference conflict = cdcl_propagate(solver, solver->values.items);
        if (conflict != NO_INDEX) {
            effort_count(COUNT_CONFLICTS, 1);
            cdcl_learn(solver, conflict);
            if (++conflicts == conflict_limit || out_of_time(solver))
                return SAT_UNDECIDED;
        } else if (solver->levels.size < assumptions->size) {
            Code assumption = assumptions->items[solver->levels.size];
            if (solver->values.items[assumption] == IS_FALSE) {
                cdcl_find_core(solver, assumption);
                break;
            }
            decide(solver, assumption);
        } else if (conflicts >= next_restart) {
            next_restart = conflicts + RESTART_CONFLICTS * luby(++restarts);
            cdcl_backtrack(solver, 0);
            cdcl_collect_garbage(solver);
        } else {
            uint32_t variable = next_unassigned(solver);
            if (variable == NO_INDEX)
                return SAT_SATISFIABLE;
            decide(solver, 2 * variable + solver->variables.items[variable].phase);
        }
    }
    return SAT_UNSATISFIABLE;
}
