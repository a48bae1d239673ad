// What a search has to drive, and the first guesses for it.
#ifndef HYPERLIVE_SEARCH_TARGETS_H
#define HYPERLIVE_SEARCH_TARGETS_H

#include "logic/strategy.h"

typedef struct {
    TraceIndex trace;
    Lit signal; // an input or uninitialised latch of the trace's model
    const Signal *named;
    uint32_t group; // the same for the bits of a word, and for other inputs that feed the same latches
    // Formulas that it may see and is likely to follow: the signals that the claim equates it with, those of its own
    // name on the universal traces, innermost first, and others that the claim compares it with.
    Lits relatives;
} Target;

typedef struct {
    const Property *property;
    Lit claim;
    ARRAY(Target) targets; // open in the given strategy, and of influence on the claim
    bool **matters;        // by trace and variable of its model: whether the claim depends on it
} Targets;

Targets targets_find(const Property *property);
void targets_free(Targets *targets);

static inline Lit target_guess(const Target *target) {
    return target->relatives.size ? target->relatives.items[0] : LIT_FALSE;
}

// Pairs of formulas that the claim equates under a G.
Lits targets_equalities(const Targets *targets);
// Whether a move for `trace` may see the universal trace `other`.
bool trace_sees(const Property *property, TraceIndex trace, TraceIndex other);

// The given strategy, and each target's first guess.
Strategy *targets_first_guesses(const Targets *targets);
// The given strategy, the moves of `found`, and false for whatever is left.
Strategy *targets_assemble(const Targets *targets, const Strategy *found);

#endif
