// Bounded synthesis: is there a system of one size that, with strategies of one size, satisfies all properties?
#ifndef HYPERLIVE_SYNTH_BOUNDED_H
#define HYPERLIVE_SYNTH_BOUNDED_H

#include "automaton/automaton.h"
#include "logic/strategy.h"
#include "spec/synthesis_problem.h"
#include "synth/machine.h"
#include "worker/worker.h"

// Signals are numbered as the interface's circuit inputs: the inputs, then the outputs.
static inline uint32_t signal_number(const Property *property, const Term *term) {
    return circuit_node(property->quantifiers.items[term->trace].model->circuit, term->signal)->index;
}

// A property, prepared once for all sizes.
typedef struct {
    const Property *property;
    Automaton violations;
    ARRAY(Vars) guard_cones;  // by state: the variables of the formulas that its guards are made of
    ARRAY(Indices) mentioned; // by trace: the signals that the guards read
    // By trace and input: the constant, or input of a universal trace before it, that the body equates it with at every
    // step. Else LIT_NONE.
    Lits fixed;
    Lits prophecies; // the declared ones that its players may read; `violations` assumes them
    bool is_universal;
} Obligation;

typedef ARRAY(Obligation) Obligations;

Obligations obligations_prepare(const SynthesisProblem *specification);
void obligations_free(Obligations *obligations);

typedef struct {
    uint32_t states, strategy_states, lookahead;
} Size;

// The strategy of one existential block. Its outputs are the inputs of the block's traces, one trace after the other.
typedef struct {
    uint32_t property;
    TraceIndex first_trace;
    ARRAY(Sense) senses; // by input of the machine, with the signals of the interface
    Machine machine;
} Player;

typedef enum {
    SIZE_SUFFICES,
    SIZE_TOO_SMALL,       // for the universal properties already, so strategies are not to blame
    SIZE_HAS_NO_STRATEGY, // of this size
    SIZE_TOO_LARGE,       // to be encoded
} SizeAnswer;

typedef struct {
    SizeAnswer answer;
    Machine system;
    ARRAY(Player) players;
} Implementation;

// Each strategy is then made as small as a short search can, for the system that was found or another of its size.
Implementation synthesize_size(const SynthesisProblem *specification, const Obligations *obligations, Size size,
                               const Worker *worker);
void implementation_free(Implementation *implementation);
void implementation_pack(const Implementation *implementation, Text *to);
Implementation implementation_unpack(Unpacker *from);

#endif
