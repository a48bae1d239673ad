#include "sat/backend.h"

#include <ccadical.h>

enum { ANSWER_SATISFIABLE = 10, ANSWER_UNSATISFIABLE = 20 };

// std::set_new_handler. Without one, CaDiCaL aborts when memory runs out.
extern void (*set_new_handler(void (*handler)(void)))(void) __asm__("_ZSt15set_new_handlerPFvvE");

static int external(Code code) { return code & 1 ? -(int)(code / 2 + 1) : (int)(code / 2 + 1); }

static int should_stop(void *worker) { return worker_expired(worker); }

static void *create(const Worker *worker) {
    set_new_handler(memory_exhausted);
    CCaDiCaL *solver = ccadical_init();
    ccadical_set_option(solver, "quiet", 1);
    ccadical_set_option(solver, "profile", 0);
    ccadical_set_option(solver, "lucky", 0);
    ccadical_set_option(solver, "phase", 0);
    ccadical_set_terminate(solver, (void *)worker, should_stop);
    return solver;
}

static void destroy(void *solver) { ccadical_release(solver); }

static void add_variable(void *solver, const Code *operands, uint32_t count) {
    (void)solver;
    (void)operands;
    (void)count;
}

static void add_clause(void *solver, const Code *clause, uint32_t size, bool defining) {
    (void)defining;
    for (uint32_t i = 0; i < size; i++)
        ccadical_add(solver, external(clause[i]));
    ccadical_add(solver, 0);
}

static SatAnswer solve(void *solver, const Query *query) {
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
static Truth value(void *solver, Code code) {
    return truth_not_if(truth_of(ccadical_val(solver, external(code & ~1U)) > 0), code & 1);
}

static bool needed(void *solver, Code assumption) { return ccadical_failed(solver, external(assumption)); }

const Backend CADICAL_BACKEND = {create, destroy, add_variable, add_clause, solve, value, needed};
