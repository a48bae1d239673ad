// A conflict-driven solver for long series of easy queries on one circuit. Private to this folder.
//
// A query decides and propagates only within its domain: the cones of its assumptions and of the added clauses. The
// rest are gates, which take whatever values follow, so a model of the domain is a model of the whole.
#ifndef HYPERLIVE_SAT_CDCL_SOLVER_H
#define HYPERLIVE_SAT_CDCL_SOLVER_H

#include "sat/backend.h"

// Both literals of a variable outside the domain read as OUTSIDE, so its clauses look satisfied.
enum { IS_FALSE = -1, UNASSIGNED = 0, IS_TRUE = 1, OUTSIDE = 2 };

// Variable 0 switches the query's own clause on. The caller's variables follow.
enum { ACTIVATION = 0, CODE_OFFSET = 2 };

// An offset in `clauses`. In a watch, BINARY_WATCH is set if the blocker is the only other literal.
typedef uint32_t Reference;
#define BINARY_WATCH 0x80000000U

typedef struct {
    uint32_t size : 29;
    bool learnt : 1;
    bool used : 1;
    bool garbage : 1;
    Code codes[];
} Clause;

typedef struct {
    Code blocker;
    Reference reference;
} Watch;

typedef ARRAY(Watch) Watches;

typedef struct {
    uint32_t level;
    Reference reason;       // NO_INDEX for a decision
    uint32_t first_operand; // in `operands`; they end where the next variable's begin
    uint8_t phase;          // the sign that it had last
    uint8_t mark;
    bool permanent; // in every domain
} Variable;

// The decision queue: recently bumped variables are at its front.
typedef struct {
    uint32_t behind, ahead;
    uint64_t stamp;
} Link;

typedef struct {
    const Worker *worker;
    ARRAY(int8_t) values; // by code, within the domain
    ARRAY(int8_t) facts;  // by code: what holds at level 0, regardless of the domain
    ARRAY(Watches) watches;
    ARRAY(Variable) variables;
    ARRAY(Link) links;
    Indices operands;
    Indices clauses;
    Indices temporary; // clauses with the activation literal
    Indices domain;    // its part that is not permanent
    Indices trail, levels;
    Indices learnt, marked, core, stack;
    Indices assumptions, codes; // of the query, and of the clause being added
    uint32_t propagated;
    uint32_t front, search; // of the queue; all variables ahead of `search` are assigned or outside
    uint64_t stamp;
    uint32_t learnt_count, learnt_limit, garbage_words, polls;
    bool refuted;
} Cdcl;

static inline Clause *cdcl_clause(const Cdcl *solver, Reference reference) {
    return (Clause *)(solver->clauses.items + reference);
}

// clauses.c
Reference cdcl_store(Cdcl *solver, const Code *codes, uint32_t size, bool learnt);
// At level 0.
void cdcl_drop_temporary(Cdcl *solver);
void cdcl_collect_garbage(Cdcl *solver);

// propagate.c
void cdcl_assign(Cdcl *solver, int8_t *values, Code code, Reference reason);
// A falsified clause, or NO_INDEX.
Reference cdcl_propagate(Cdcl *solver, int8_t *values);
void cdcl_backtrack(Cdcl *solver, uint32_t level);
// At level 0.
void cdcl_add_fact(Cdcl *solver, Code code);

// analyze.c
// Learns a clause, jumps back, and assigns what the clause implies.
void cdcl_learn(Cdcl *solver, Reference conflict);
// Marks the assumptions that made `assumption` false, and itself, and lists them in `core`.
void cdcl_find_core(Cdcl *solver, Code assumption);
void cdcl_move_to_front(Cdcl *solver, uint32_t variable);

// search.c
SatAnswer cdcl_search(Cdcl *solver, const Indices *assumptions, uint32_t conflict_limit);

#endif
