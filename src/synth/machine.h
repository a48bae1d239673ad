// A Mealy machine as a table. Systems and their strategies are synthesised in this form.
#ifndef HYPERLIVE_SYNTH_MACHINE_H
#define HYPERLIVE_SYNTH_MACHINE_H

#include "circuit/model.h"

// It starts in state 0. Row `state << inputs | letter` is for the letter whose bit i is input i.
typedef struct {
    uint32_t states, inputs, outputs;
    Indices next; // by row
    Bytes values; // by row and output
} Machine;

void machine_free(Machine *machine);
void machine_pack(const Machine *machine, Text *to);
Machine machine_unpack(Unpacker *from);

// Adds the machine to the circuit, with its state in binary, and returns its outputs.
Lits machine_build(const Machine *machine, Circuit *circuit, const Lit *inputs);

// A name that starts with `wanted` and that no signal of the model starts with.
const char *unused_name(const Model *model, const char *wanted, Text *name);
// The machine as a model with the interface's inputs and outputs.
Model *machine_model(const Machine *machine, const Model *interface);

// The rows of one state whose letters agree with `letter` on the inputs in `tested` are all the same.
typedef struct {
    uint32_t state, letter, tested;
} Transition;

typedef ARRAY(Transition) Transitions;

// Disjoint, and together all rows.
Transitions machine_transitions(const Machine *machine);

static inline size_t transition_row(const Machine *machine, const Transition *transition) {
    return (size_t)transition->state << machine->inputs | transition->letter;
}

#endif
