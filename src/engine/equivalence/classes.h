// Signals that have been equal, or opposite, in all simulation so far. Private to this folder.
#ifndef HYPERLIVE_ENGINE_EQUIVALENCE_CLASSES_H
#define HYPERLIVE_ENGINE_EQUIVALENCE_CLASSES_H

#include "engine/walk.h"

typedef struct {
    const Safety *safety;
    Walk walk;
    Lits leaders; // by variable: the earliest literal believed equal to it, which may be its own
    Vars members; // those that are not their own leader, ascending
    Vars strays;
    Var *slots;
    bool started; // whether any lane has been seen; until then everything is believed false
    uint64_t episodes;
} Classes;

Classes classes_new(const Safety *safety);
void classes_free(Classes *classes);

// Splits the classes that the walk's living lanes tell apart. True if there was one.
bool classes_refine(Classes *classes);
// Walks on from the current step, refining, until `patience` steps in a row change nothing. Lanes end at a bad step.
// True if a class was split.
bool classes_walk_on(Classes *classes, uint32_t patience);

static inline bool classes_has_leader(const Classes *classes, Var var) {
    return classes->leaders.items[var] != lit_of(var);
}

// induction.c
// Splits classes until they hold in the first step and are kept by every step that is not bad. False if time ran out.
bool classes_make_inductive(Classes *classes, const Worker *worker);
// Clears `wanted` (by variable) unless the signal equals its leader even where the step's own constraints fail.
void classes_keep_unconditional(Classes *classes, bool *wanted, const Worker *worker);

#endif
