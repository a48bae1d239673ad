// What sat.c asks of a clause-level solver. Private to this folder.
#ifndef HYPERLIVE_SAT_BACKEND_H
#define HYPERLIVE_SAT_BACKEND_H

#include "sat/sat.h"

// Twice the solver's variable, plus one if negated. Variables count from 0 in the order of `add_variable`.
typedef uint32_t Code;

typedef struct {
    Indices assumptions;
    Indices clause;
    bool has_clause;
    uint32_t conflicts; // 0 for no limit
} Query;

typedef struct {
    void *(*create)(const Worker *worker);
    void (*destroy)(void *solver);
    // The new variable is a function of `operands`, or free if there are none.
    void (*add_variable)(void *solver, const Code *operands, uint32_t count);
    // A defining clause is part of the newest variable's function.
    void (*add_clause)(void *solver, const Code *clause, uint32_t size, bool defining);
    SatAnswer (*solve)(void *solver, const Query *query);
    Truth (*value)(void *solver, Code code);
    bool (*needed)(void *solver, Code assumption);
} Backend;

extern const Backend CADICAL_BACKEND, CDCL_BACKEND;

#endif
