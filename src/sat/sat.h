// Incremental SAT on the literals of a circuit. Inputs and latches are free variables; a gate's clauses are made when
// it is first mentioned. The circuit may grow meanwhile.
#ifndef HYPERLIVE_SAT_SAT_H
#define HYPERLIVE_SAT_SAT_H

#include "circuit/simulate.h"
#include "worker/worker.h"

typedef struct Sat Sat;

typedef enum {
    SAT_FOR_HARD_QUERIES, // CaDiCaL
    SAT_FOR_EASY_QUERIES, // a plain solver that looks only at each query's cone
} SatKind;

typedef enum { SAT_UNDECIDED, SAT_SATISFIABLE, SAT_UNSATISFIABLE } SatAnswer;

// Queries end undecided once `worker`, which must outlive the solver, has expired.
Sat *sat_new(const Circuit *circuit, SatKind kind, const Worker *worker) __attribute__((returns_nonnull));
void sat_free(Sat *sat);

void sat_add(Sat *sat, const Lit *clause, uint32_t size);
#define SAT_ADD(sat, ...) sat_add(sat, (const Lit[]){__VA_ARGS__}, COUNT(((const Lit[]){__VA_ARGS__})))
void sat_add_units(Sat *sat, const Lits *units);

// These hold for the next query only. It takes at most one clause.
void sat_assume(Sat *sat, Lit lit);
void sat_assume_clause(Sat *sat, const Lit *clause, uint32_t size);
void sat_limit_conflicts(Sat *sat, uint32_t conflicts);

SatAnswer sat_solve(Sat *sat);

// After SAT_SATISFIABLE. An input or latch is TRUTH_MAYBE only if either value will do; a gate may always be.
Truth sat_value(const Sat *sat, Lit lit);
// After SAT_UNSATISFIABLE: whether the refutation used this assumption.
bool sat_needed(const Sat *sat, Lit assumption);

#endif
