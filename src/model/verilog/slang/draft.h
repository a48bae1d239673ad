// What the processes of a design compute, before they are connected with each other.
//
// Each bit of a net or variable has a slot, and each slot a placeholder: an input of the draft's circuit that stands
// for the value which the bit shows. execute/ runs every process once on those placeholders, and notes what it writes
// as drivers of slots. connect/ then puts the drivers in place of the placeholders, and registers between them.
//
// Values are 0 or 1. An x is an input of its own, so it may be either, afresh at each step.
#ifndef HYPERLIVE_MODEL_VERILOG_SLANG_DRAFT_H
#define HYPERLIVE_MODEL_VERILOG_SLANG_DRAFT_H

#include "circuit/model.h"
#include "model/verilog/slang/tree.h"
#include "sat/sat.h"

// While it is `floating` (z), its `value` is an x.
typedef struct {
    Lit value, floating;
} Bit;

// In rising order. What is outside an inout port overcomes the design's pull-ups, but not its drivers.
typedef enum {
    STRENGTH_HIGHZ,
    STRENGTH_WEAK,
    STRENGTH_PULL,
    STRENGTH_OUTSIDE,
    STRENGTH_STRONG,
    STRENGTH_SUPPLY
} Strength;

// The rise of `lit`, provided that `guard` holds.
typedef struct {
    Lit lit, guard;
} Edge;

typedef enum {
    PROCESS_CONTINUOUS,    // an assignment, a gate or a port
    PROCESS_COMBINATIONAL, // what it does not write, it keeps in a latch
    PROCESS_CLOCKED,
    PROCESS_EACH_STEP, // on the global clock
    PROCESS_INITIAL,
} ProcessKind;

typedef struct {
    ProcessKind kind;
    Place place;
    Strength strengths[2]; // with which it drives 0 and 1
    ARRAY(Edge) edges;     // clocks and asynchronous controls alike
    Lits tests;            // the conditions of the chain of `if` and `else if` with which it begins
    Indices drivers, samplers, obligations;
} Process;

// While `enable` holds, the process gives the slot this bit.
typedef struct {
    uint32_t slot, process;
    Bit bit;
    Lit enable;
    bool reads_itself; // the process has read the slot's placeholder
    uint32_t next;     // the slot's next driver, or NO_INDEX
    bool is_blocking;  // no nonblocking assignment has a part in it
} Driver;

typedef struct {
    Bit shown; // the placeholders; `floating` is false in a design without z
    uint32_t variable;
    uint32_t joined;                    // towards the slot that stands for all bits which ports make one net
    uint32_t first_driver, last_driver; // or NO_INDEX
    Reset initial;
    bool has_initial; // also if that is x
    bool starts_floating;
    bool is_read;         // by a process that has not written it before
    bool is_reread;       // by a process that has
    uint32_t last_reader; // such a process, or NO_INDEX
    Lit input;            // what the outside gives it, or LIT_NONE
} Slot;

// A register that the design does not declare, for $past and for assumptions. Asynchronous controls pass it by.
typedef struct {
    uint32_t process;
    Lit leaf, data;
    Lit clear; // while it holds, the register is 0, also between edges
    Reset initial;
} Sampler;

typedef enum {
    OBLIGATION_SAFETY,   // `lit` holds whenever the process runs
    OBLIGATION_FAIRNESS, // `lit` holds infinitely often
    OBLIGATION_PROGRESS, // `lit` holds infinitely often, or the process runs infinitely often
    OBLIGATION_STEADY,   // `lit` is false, and the design is refused unless the process runs at every step
} ObligationKind;

typedef struct {
    ObligationKind kind;
    uint32_t process;
    Lit lit;
    Place place;
} Obligation;

// A subroutine has read one of its static variables before writing it. `leaf` stands for what it found.
typedef struct {
    uint32_t slot;
    Lit leaf;
} KeptRead;

typedef struct {
    Lit lit;
    Place place;
} Test;

typedef enum {
    LEAF_UNKNOWN,     // an x that arises, as from a read out of range
    LEAF_SPELT_X,     // an x or z of a constant
    LEAF_PLACEHOLDER, // of the slot `index`
    LEAF_FLOATING,    // whether the slot `index` is z
    LEAF_OTHER,
} LeafKind;

typedef struct {
    LeafKind kind;
    uint32_t index;
} Leaf;

typedef struct {
    const Tree *tree;
    const Worker *worker;
    Diagnostics *diagnostics;
    bool has_failed;
    Circuit *circuit;
    ARRAY(Leaf) leaves; // by input of the circuit
    Sat *sat;
    Bytes possible;      // by literal: what draft_is_possible has found
    Indices first_slots; // by variable
    ARRAY(Slot) slots;
    ARRAY(Process) processes;
    ARRAY(Driver) drivers;
    ARRAY(Sampler) samplers;
    ARRAY(Obligation) obligations;
    ARRAY(KeptRead) kept_reads;
    WordOperators operators; // their bits lie in the arena
    ARRAY(Test) tests;       // what decides between statements or values
    Arena arena;
} Draft;

// With slots for all variables, and no processes.
Draft draft_begin(const Tree *tree, const Worker *worker, Diagnostics *diagnostics);
void draft_end(Draft *draft);

// Reports the error, and returns false. Whatever is computed from then on is not used.
bool draft_fail(Draft *draft, Place place, const char *format, ...) __attribute__((format(printf, 3, 4)));

Lit draft_add_leaf(Draft *draft, LeafKind kind, uint32_t index);
static inline Lit draft_unknown(Draft *draft) { return draft_add_leaf(draft, LEAF_UNKNOWN, 0); }
// LEAF_OTHER for a gate or a constant.
Leaf draft_leaf(const Draft *draft, Lit lit);

// False only if the literal is false for all values of the leaves. It tells a `case` that covers all values from one
// that needs a latch.
bool draft_is_possible(Draft *draft, Lit lit);

// Returns the literal.
Lit draft_note_test(Draft *draft, Lit lit, Place place);

uint32_t draft_add_process(Draft *draft, ProcessKind kind, Place place);
void draft_add_driver(Draft *draft, uint32_t process, uint32_t slot, Bit bit, Lit enable);
// Returns its position. Its `data` is the caller's to set.
uint32_t draft_add_sampler(Draft *draft, uint32_t process, Lit clear, Reset initial);
void draft_add_obligation(Draft *draft, Obligation obligation);

uint32_t draft_net_of(Draft *draft, uint32_t slot);

static inline const Declared *draft_declared(const Draft *draft, uint32_t slot) {
    return &draft->tree->variables.items[draft->slots.items[slot].variable];
}

// Whether the bit at this offset of a value of the type has no x, and so starts as 0.
bool type_is_two_state_at(const DataType *type, uint32_t offset);

#endif
