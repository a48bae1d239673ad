// Rebuilds cones within one circuit, with other literals in place of their leaves. Unlike a Copy, it can start afresh
// at no cost, so it suits many small cones of a large circuit.
#ifndef HYPERLIVE_CIRCUIT_SUBSTITUTE_H
#define HYPERLIVE_CIRCUIT_SUBSTITUTE_H

#include "circuit/circuit.h"

// What stands for an input or latch. It is asked once for each, and must not use the same Substitution.
typedef Lit LeafImage(void *context, Lit leaf);

// Set `circuit`, and leave the rest zero.
typedef struct {
    Circuit *circuit;
    LeafImage *leaf_image;
    void *context;
    uint32_t round;
    Indices rounds; // by variable: the round in which it got its image
    Lits images;
    Vars path;
} Substitution;

// Forgets all earlier images.
void substitution_begin(Substitution *substitution, LeafImage *leaf_image, void *context);
Lit substitute(Substitution *substitution, Lit lit);
// The inputs and latches that some of `roots` read in the same step. It begins afresh.
Lits substitution_leaves(Substitution *substitution, const Lit *roots, uint32_t count);
void substitution_free(Substitution *substitution);

#endif
