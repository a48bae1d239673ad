// A circuit with the names that formulas use. Every input format becomes a Model.
#ifndef HYPERLIVE_CIRCUIT_MODEL_H
#define HYPERLIVE_CIRCUIT_MODEL_H

#include "circuit/circuit.h"

typedef enum {
    SIGNAL_INPUT,
    SIGNAL_LATCH,
    SIGNAL_OUTPUT,
    SIGNAL_WIRE,     // any other name, and a word whose bits are of different kinds
    SIGNAL_PROPHECY, // an input that a strategy circuit added; not one of `inputs` in a formula
} SignalKind;

typedef struct {
    const char *name;
    SignalKind kind;
    Lits bits; // least significant first
    bool is_signed;
    // Whether it belongs to the model's main listing, in which each input, latch and output stands exactly once, as a
    // word where it is part of one. Other names of the same bits, and the single bits of words, are not listed.
    bool listed;
} Signal;

typedef struct {
    const char *name; // the path, for messages
    Circuit *circuit;
    ARRAY(Signal) signals;
    // One-bit signals, by position in the circuit: indices of each input's, latch's and output's first name.
    Indices input_signals, latch_signals, output_signals;
    Table names;
    Indices named; // by number in `names`: index of the signal
    Arena arena;
} Model;

Model *model_clone(const Model *model);
void model_free(Model *model);

#endif
