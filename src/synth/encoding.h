// The SAT problem of one size. Private to this folder.
#ifndef HYPERLIVE_SYNTH_ENCODING_H
#define HYPERLIVE_SYNTH_ENCODING_H

#include "sat/sat.h"
#include "synth/bounded.h"

// A machine whose table is unknown.
typedef struct {
    uint32_t states, inputs, outputs;
    Lits goes;        // by row and next state; exactly one holds
    Lits values;      // by row and output
    uint32_t ignored; // inputs, as a mask
} UnknownMachine;

typedef struct {
    Player player;
    UnknownMachine machine;
} UnknownPlayer;

typedef struct {
    Circuit *circuit;
    Sat *sat;
    Size size;
    Lit narrow; // keeps the numbers of the run graphs small
    UnknownMachine system;
    ARRAY(UnknownPlayer) players;
} Encoding;

static inline Lit new_variable(Encoding *encoding) { return circuit_add_input(encoding->circuit); }

// unknown_machine.c
typedef struct {
    uint32_t ignored;          // inputs that nothing depends on, as a mask
    bool moore;                // the outputs depend on none
    const uint32_t *reactions; // by output: the mask of the inputs that it may depend on; null for all
} Blindness;

UnknownMachine unknown_machine_new(Encoding *encoding, uint32_t states, uint32_t inputs, uint32_t outputs,
                                   Blindness blindness);
void unknown_machine_free(UnknownMachine *unknown);
// Of all numberings of a machine's states, leaves only the one in which a breadth-first search meets them.
void unknown_machine_order_states(Encoding *encoding, const UnknownMachine *unknown);
Machine unknown_machine_solution(const Encoding *encoding, const UnknownMachine *unknown);

// run_graph.c
// Adds the property's players and demands that it holds. False if that would be too large.
bool encode_obligation(Encoding *encoding, const Obligation *obligation, uint32_t number);

#endif
