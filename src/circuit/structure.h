// Questions about the shape of a circuit.
#ifndef HYPERLIVE_CIRCUIT_STRUCTURE_H
#define HYPERLIVE_CIRCUIT_STRUCTURE_H

#include "circuit/circuit.h"

typedef enum { CONE_SAME_STEP, CONE_ALL_STEPS } ConeDepth;

// By variable: whether one of `roots` depends on it. Release with free().
bool *circuit_cone(const Circuit *circuit, const Lits *roots, ConeDepth depth);

// The distinct literals, none of them true or a positive gate, whose conjunction is that of `roots`.
Lits circuit_conjuncts(const Circuit *circuit, const Lits *roots);

// The same, but `guard -> a & b` is split as well, if the guard is an input or latch. A transition relation often
// stands under "not the first step". It adds gates.
Lits circuit_guarded_conjuncts(Circuit *circuit, const Lits *roots);
// The distinct literals whose disjunction is `root`.
Lits circuit_disjuncts(const Circuit *circuit, Lit root);

// Pairs of literals that some of `roots` plainly force to be equal. An input or latch that is forced is paired with
// true.
Lits circuit_equalities(const Circuit *circuit, const Lits *roots);

// By input: a hash of which next states read it. Inputs that agree in it are likely to be the bits of one word.
uint64_t *circuit_input_fingerprints(const Circuit *circuit);

typedef struct {
    Lit condition, then, otherwise;
} Choice;

// Whether `lit` is built as `condition ? then : otherwise`. An exclusive or is a choice between opposites.
bool circuit_match_choice(const Circuit *circuit, Lit lit, Choice *choice);

#endif
