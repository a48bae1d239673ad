// Complementing a Büchi automaton on the fly, for any representation of sets of states. Private to this folder.
#ifndef HYPERLIVE_EXACT_COMPLEMENT_H
#define HYPERLIVE_EXACT_COMPLEMENT_H

#include "base/hash.h"

// What is known of an automaton decides the construction.
typedef enum {
    STRENGTH_SAFETY,   // every infinite run accepts: subsets
    STRENGTH_TERMINAL, // only runs that reach EVERYTHING accept: subsets
    STRENGTH_WEAK,     // a run accepts only if all its edges do from some point on: subsets with a breakpoint
    STRENGTH_GENERAL,  // slices of the tree of runs
} Strength;

// A state, of any automaton here, that accepts whatever follows.
#define EVERYTHING NO_INDEX

typedef struct {
    uint32_t target;
    bool accepting;
} Hop;

typedef ARRAY(Hop) Hops;

// Equal sets have equal handles.
typedef uint32_t Set;
enum { EMPTY_SET = 0 };

typedef struct {
    void *data;
    // Under the letter at hand. EVERYTHING if that state is among them.
    Set (*successors)(void *data, Set set, bool accepting_only);
    Set (*without)(void *data, Set set, Set removed);
    Set (*joined)(void *data, Set a, Set b);
} SetAlgebra;

typedef struct {
    Set set;
    uint32_t mark; // a colour of complement.c, or a rank of ranked_slices.c
} Slice;

typedef ARRAY(Slice) Row;

// Its states are numbered from 0, the first, as they are met.
typedef struct {
    Strength strength; // of the automaton that is complemented
    Table states;      // keys: rows of slices
} Complement;

Complement complement_new(Strength strength, Set first_states);
void complement_free(Complement *complement);
Strength complement_strength(Strength original);

uint32_t complement_set_count(const Complement *complement, uint32_t state);
Set complement_set(const Complement *complement, uint32_t state, uint32_t position);
// Whether complement_step asks for successors by accepting edges alone.
static inline bool complement_tells_edges_apart(const Complement *complement) {
    return complement->strength >= STRENGTH_WEAK;
}

// Appends at most two hops.
void complement_step(Complement *complement, uint32_t state, const SetAlgebra *sets, Hops *hops);
// The same, but it only keeps track of the original's states, and starts afresh from those. That is cheaper, and loses
// no word if it is done finitely often. Appends at most one hop.
void complement_idle(Complement *complement, uint32_t state, const SetAlgebra *sets, Hops *hops);

#endif
