// A smaller circuit with the same answer, and the way back for its runs and invariants.
#ifndef HYPERLIVE_ENGINE_REDUCTION_H
#define HYPERLIVE_ENGINE_REDUCTION_H

#include "circuit/copy.h"
#include "engine/engine.h"

typedef struct {
    Safety *whole;
    Safety reduced;
    Lits inputs, latches;              // for each of the whole's: its value in the reduced circuit, or LIT_NONE
    Lits input_origins, latch_origins; // for each of the reduced circuit's: the whole's literal
    Lits facts;                        // invariants of the whole that the reduction rests on
} Reduction;

// Starts a reduction whose circuit has the whole's latches and inputs in `kept` (by variable), in that order, and binds
// them in `copy`.
Reduction reduction_begin(Safety *whole, const bool *kept, Copy *copy);
// Gives the kept latches their next states and copies the bad literal.
void reduction_copy_logic(Reduction *reduction, Copy *copy);
// Copies the constraints, as conjuncts, and the fairness.
void reduction_copy_constraints(Reduction *reduction, Copy *copy);

// Says in the log what the reduction has left, unless that is everything.
void reduction_log(const Reduction *reduction, const char *name, const Worker *worker);

// Runs `engine` on the reduced circuit, turns its finding into one on the whole, and frees the reduction.
Finding reduction_solve(Reduction *reduction, Engine *engine, const Worker *worker);
void reduction_lift(Reduction *reduction, Finding *finding);
void reduction_free(Reduction *reduction);

#endif
