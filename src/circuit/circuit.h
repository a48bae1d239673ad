// The one kind of circuit: an and-inverter graph with latches, invariant constraints and fairness.
#ifndef HYPERLIVE_CIRCUIT_CIRCUIT_H
#define HYPERLIVE_CIRCUIT_CIRCUIT_H

#include "base/hash.h"
#include "base/pack.h"

// Enumerations, so that the compiler tells one from the other. A literal is twice its variable, plus one if negated.
// A gate's variable is larger than those of its operands.
typedef enum { VAR_CONSTANT, VAR_NONE = INT32_MAX } Var;
typedef enum { LIT_FALSE, LIT_TRUE, LIT_NONE = INT32_MAX } Lit;

typedef ARRAY(Lit) Lits;
typedef ARRAY(Var) Vars;

static inline Lit lit_of(Var var) { return (Lit)(2 * (uint32_t)var); }
static inline Var lit_var(Lit lit) { return (Var)((uint32_t)lit >> 1); }
static inline bool lit_negated(Lit lit) { return (uint32_t)lit & 1; }
static inline Lit lit_not(Lit lit) { return (Lit)((uint32_t)lit ^ 1); }
static inline Lit lit_not_if(Lit lit, bool negate) { return (Lit)((uint32_t)lit ^ negate); }
static inline Lit lit_constant(bool value) { return value ? LIT_TRUE : LIT_FALSE; }
static inline bool lit_is_constant(Lit lit) { return lit <= LIT_TRUE; }

typedef enum { NODE_CONSTANT, NODE_INPUT, NODE_LATCH, NODE_GATE } NodeKind;

typedef struct {
    Lit left, right; // of a gate; left < right
    uint32_t index;  // of an input or latch: its position among them
    uint8_t kind;    // a NodeKind
    uint8_t readers; // how many gates read it, counted up to 2
} Node;

typedef enum { RESET_ZERO, RESET_ONE, RESET_FREE } Reset;

typedef struct {
    Lit lit, next;
    Reset reset;
} Latch;

// Its runs are the infinite ones on which every constraint always holds and every fairness literal holds infinitely
// often. Variable 0 is the constant.
typedef struct {
    ARRAY(Node) nodes;
    Lits inputs;
    ARRAY(Latch) latches;
    Lits constraints;
    Lits fairness;
    Var *gate_slots; // hash table of the gates
    uint32_t gate_slot_count, gate_count;
} Circuit;

// How many bits it takes to tell `count` things apart.
static inline uint32_t bits_to_number(uint64_t count) {
    return count > 1 ? 64 - (uint32_t)__builtin_clzll(count - 1) : 0;
}

Circuit *circuit_new(void) __attribute__((returns_nonnull));
// The same variables, in a circuit of its own.
Circuit *circuit_clone(const Circuit *circuit) __attribute__((returns_nonnull));
void circuit_free(Circuit *circuit);
void circuit_pack(const Circuit *circuit, Text *to);
Circuit *circuit_unpack(Unpacker *from) __attribute__((returns_nonnull));

static inline const Node *circuit_node(const Circuit *circuit, Lit lit) { return &circuit->nodes.items[lit_var(lit)]; }
static inline bool circuit_is_gate(const Circuit *circuit, Lit lit) {
    return circuit_node(circuit, lit)->kind == NODE_GATE;
}
// Valid until the next latch is added.
static inline Latch *circuit_latch(const Circuit *circuit, Lit lit) {
    assert(circuit_node(circuit, lit)->kind == NODE_LATCH);
    return &circuit->latches.items[circuit_node(circuit, lit)->index];
}

Lit circuit_add_input(Circuit *circuit);
// The new latch keeps its value until circuit_set_next is called.
Lit circuit_add_latch(Circuit *circuit, Reset reset);
void circuit_set_next(Circuit *circuit, Lit latch, Lit next);
// A new latch that holds the previous value of `lit`.
Lit circuit_delay(Circuit *circuit, Lit lit, Reset reset);

// Gates are shared and simplified as they are made.
Lit circuit_and(Circuit *circuit, Lit a, Lit b);
Lit circuit_or(Circuit *circuit, Lit a, Lit b);
Lit circuit_implies(Circuit *circuit, Lit a, Lit b);
Lit circuit_xor(Circuit *circuit, Lit a, Lit b);
Lit circuit_equal(Circuit *circuit, Lit a, Lit b);
Lit circuit_choose(Circuit *circuit, Lit condition, Lit then, Lit otherwise);
// The entry whose position the address spells, least significant bit first; past the end, any entry. It uses up
// `entries`.
Lit circuit_select(Circuit *circuit, const Lits *address, Lits *entries);
// Whether the bits, least significant first, spell `number`.
Lit circuit_spells(Circuit *circuit, const Lits *bits, uint32_t number);
Lit circuit_all(Circuit *circuit, const Lits *lits);
Lit circuit_any(Circuit *circuit, const Lits *lits);

// By step of a lasso: a literal that is true at that step, from a counter that is added to the circuit.
Lits circuit_lasso_clock(Circuit *circuit, uint32_t length, uint32_t loop);

#endif
