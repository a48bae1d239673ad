// CaDiCaL (Biere and others, "CaDiCaL 2.0", CAV 2024) as a backend, through its C interface.
#include "sat/backend.h"

#include <ccadical.h>
#include <limits.h>
#include <math.h>

enum { ANSWER_SATISFIABLE = 10, ANSWER_UNSATISFIABLE = 20 };

// std::set_new_handler. Without one, CaDiCaL aborts when memory runs out.
extern void (*set_new_handler(void (*handler)(void)))(void) __asm__("_ZSt15set_new_handlerPFvvE");

static int external(Code code) { return code & 1 ? -(int)(code / 2 + 1) : (int)(code / 2 + 1); }

// CaDiCaL tells nothing of its work but that it polls and learns, so its effort is estimated from that and its size.
typedef struct {
    CCaDiCaL *solver;
    const Worker *worker;
    uint32_t variables;
} Cadical;

static int should_stop(void *handle) {
    effort_count(COUNT_CADICAL_POLLS, 1);
    return worker_expired(((const Cadical *)handle)->worker);
}

// NOLINTNEXTLINE(readability-non-const-parameter): the type is CaDiCaL's
static void on_learnt_clause(void *handle, int *clause) {
    (void)clause;
    effort_count(COUNT_CADICAL_CONFLICTS, 1);
    effort_count(COUNT_CADICAL_SWEEPS, (uint64_t)sqrt(((const Cadical *)handle)->variables));
}

static void *create(const Worker *worker) {
    set_new_handler(memory_exhausted);
    CCaDiCaL *solver = ccadical_init();
    ccadical_set_option(solver, "quiet", 1);
    ccadical_set_option(solver, "profile", 0);
    ccadical_set_option(solver, "lucky", 0);
    ccadical_set_option(solver, "phase", 0);
    // From version 2.2 on, factoring takes variables for itself, and then refuses ours.
    ccadical_set_option(solver, "factor", 0);
    Cadical *cadical = NEW(Cadical, 1);
    *cadical = (Cadical){solver, worker, 0};
    ccadical_set_terminate(solver, cadical, should_stop);
    ccadical_set_learn(solver, cadical, INT_MAX, on_learnt_clause);
    return cadical;
}

static CCaDiCaL *solver_of(void *handle) { return ((Cadical *)handle)->solver; }

static void destroy(void *handle) {
    ccadical_release(solver_of(handle));
    free(handle);
}

static void add_variable(void *handle, const Code *operands, uint32_t count) {
    (void)operands;
    (void)count;
    ((Cadical *)handle)->variables++;
}

static void add_clause(void *handle, const Code *clause, uint32_t size, bool defining) {
    (void)defining;
    effort_count(COUNT_CADICAL_LITERALS, size + 1);
    for (uint32_t i = 0; i < size; i++)
        ccadical_add(solver_of(handle), external(clause[i]));
    ccadical_add(solver_of(handle), 0);
}

static SatAnswer solve(void *handle, const Query *query) {
    CCaDiCaL *solver = solver_of(handle);
    effort_count(COUNT_CADICAL_QUERIED, ((Cadical *)handle)->variables);
    EACH (code, query->assumptions)
        ccadical_assume(solver, external(*code));
    if (query->has_clause) {
        EACH (code, query->clause)
            ccadical_constrain(solver, external(*code));
        ccadical_constrain(solver, 0);
    }
    if (query->conflicts)
        ccadical_limit(solver, "conflicts", (int)MIN(query->conflicts, (uint32_t)INT32_MAX));
    int answer = ccadical_solve(solver);
    if (answer == ANSWER_SATISFIABLE)
        return SAT_SATISFIABLE;
    return answer == ANSWER_UNSATISFIABLE ? SAT_UNSATISFIABLE : SAT_UNDECIDED;
}

// Versions differ in what they return for a negative literal, so only variables are asked for.
static Truth value(void *handle, Code code) {
    return truth_not_if(truth_of(ccadical_val(solver_of(handle), external(code & ~1U)) > 0), code & 1);
}

static bool needed(void *handle, Code assumption) { return ccadical_failed(solver_of(handle), external(assumption)); }

const Backend CADICAL_BACKEND = {create, destroy, add_variable, add_clause, solve, value, needed};
