// How the words of a Verilog design become the signals of a model, whichever reader has read it.
#ifndef HYPERLIVE_MODEL_VERILOG_SIGNALS_H
#define HYPERLIVE_MODEL_VERILOG_SIGNALS_H

#include "circuit/model.h"

// A word as it was declared.
typedef struct {
    const char *name;
    Lits bits;           // least significant first
    long long low, step; // bit i has the index low + i * step
    bool is_signed;
    const char *const *bit_names; // by bit: what follows the name, in place of that index; or null
} Vector;

// When the circuit is complete.
void signals_begin(Model *model);
// Adds the word and its bits. Those that `is_own` marks, or all if it is null, are of `kind`, and the rest are wires.
// Returns the index of the signal of bit 0; the others follow it.
uint32_t signals_add(Model *model, const Vector *vector, SignalKind kind, const bool *is_own);
// One word for inputs or latches that the design has not declared.
void signals_add_nameless(Model *model, const char *name, const Lits *leaves);
// Gives the inputs and latches that have no name yet those of $undefined and $state.
void signals_finish(Model *model);

#endif
