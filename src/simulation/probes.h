// Where a testbench touches a design: the inputs that it drives, and the outputs and registers that it watches. Each is
// a whole variable of the design, with the literals that stand for it in the model.
#ifndef HYPERLIVE_SIMULATION_PROBES_H
#define HYPERLIVE_SIMULATION_PROBES_H

#include "circuit/model.h"

typedef struct {
    Lit input; // LIT_NONE for the one clock, which the model does not have
    bool is_clock;
} DrivenBit;

typedef struct {
    const char *name;
    ARRAY(DrivenBit) bits; // least significant first
    bool is_inout;         // it is driven weakly, so that the design prevails
} Drive;

typedef struct {
    const char *name;
    Lits shown;  // its value within a step; the model's array
    Lits stored; // by bit, its latch or LIT_NONE; empty unless it is a register
    bool is_output;
    // What the simulator at hand turns out not to allow.
    bool is_unreadable, is_unwritable;
} Probe;

typedef struct {
    ARRAY(Drive) drives;
    ARRAY(Probe) watched; // the registers come first
    Arena names;
} Probes;

// They refer to the model, which is from Verilog.
Probes probes_of(const Model *model);
void probes_free(Probes *probes);

#endif
