// Copies cones from one circuit into another. Composing, unrolling, substituting and cutting down are all this.
#ifndef HYPERLIVE_CIRCUIT_COPY_H
#define HYPERLIVE_CIRCUIT_COPY_H

#include "circuit/circuit.h"

typedef struct {
    const Circuit *from;
    Circuit *to;
    Lits image;       // by variable of `from`: its literal in `to`, or LIT_NONE
    Lits replacement; // by variable of `from`: the literal of `from` that is copied in its place, or LIT_NONE
    Lits unfinished;  // latches of `from` whose copies have no next state yet
    Vars path;
    Var cycle; // a replaced variable that was found to depend on itself, or VAR_NONE. The copy is then worthless.
} Copy;

// Both circuits may grow while the copy is in use, and they may be the same.
Copy copy_begin(const Circuit *from, Circuit *to);
void copy_free(Copy *copy);

// Before it is reached: `lit` of `from` is to become `image` of `to`.
void copy_bind(Copy *copy, Lit lit, Lit image);
// Binds each input and latch of `from` to the one at the same position in `to`, which has at least as many.
void copy_bind_by_position(Copy *copy);
// Before it is reached: `lit` of `from` is to become whatever `other` of `from` becomes.
void copy_replace(Copy *copy, Lit lit, Lit other);

// Copies what `lit` reads in the same step. Inputs and latches that are neither bound nor replaced get new ones.
Lit copy_lit(Copy *copy, Lit lit);
// Appends the copies of `lits` to `images`.
void copy_lits(Copy *copy, const Lits *lits, Lits *images);
// Gives every latch copied so far its next state, which may copy more.
void copy_finish_latches(Copy *copy);
// LIT_NONE if `lit` has not been reached.
Lit copy_image(const Copy *copy, Lit lit);

#endif
