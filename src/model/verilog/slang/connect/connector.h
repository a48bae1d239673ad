// What the parts of connecting share. Private to this folder.
//
// There are three circuits. nets.c copies the draft's into the flat one, with every combinational driver in place of
// its placeholder. Its leaves are the design's inputs, its x, and what registers and latches hold. registers.c finds
// out when each register acts, and one_clock.c or several_clocks.c say what that means in steps, by giving those leaves
// definitions. The model's circuit is the copy of the flat one under these.
#ifndef HYPERLIVE_MODEL_VERILOG_SLANG_CONNECT_CONNECTOR_H
#define HYPERLIVE_MODEL_VERILOG_SLANG_CONNECT_CONNECTOR_H

#include "base/lines.h"
#include "circuit/copy.h"
#include "circuit/substitute.h"
#include "model/verilog/slang/draft.h"

// From here on, literals are those of the flat circuit unless a comment says otherwise.

// At a rise of `clock`, the register takes `data` if `enable` held just before.
typedef struct {
    Lit clock; // LIT_NONE for every step
    Lit enable, data;
    bool is_blocking;
} Write;

typedef struct {
    uint32_t slot;         // NO_INDEX for a sampler
    uint32_t process;      // for messages
    Lit shown;             // a leaf
    Lit stored;            // a latch: what it showed at the last edge or step
    Lit override, forced;  // while the one holds, it shows the other
    uint32_t first, count; // its writes; the last one wins
} Register;

// While `enable` holds, it shows its data.
typedef struct {
    uint32_t slot;
    Lit shown, enable;
    Lit stored; // a latch: what it showed in the last step
} LevelLatch;

// An assumption's constraint is that its write never happens.
typedef struct {
    const Obligation *obligation;
    uint32_t first, count;
    Lit lit; // the constraint or the fairness literal
} Check;

typedef enum { FLAT_OTHER, FLAT_INPUT, FLAT_REGISTER, FLAT_LATCH } FlatLeafKind;

typedef struct {
    FlatLeafKind kind;
    uint32_t index; // of the slot, the register, or the level latch
} FlatLeaf;

typedef struct {
    Draft *draft;
    Circuit *flat;
    Copy flatten; // from the draft's circuit
    Copy finish;  // to the model's
    Substitution in_draft, in_flat;
    ARRAY(FlatLeaf) leaves; // by variable, as far as any is not FLAT_OTHER
    Lits values;            // by slot; LIT_NONE if it is no signal
    Lits stored;            // by slot: its latch, or LIT_NONE
    Indices register_of;    // by slot, or NO_INDEX
    ARRAY(Register) registers;
    ARRAY(Write) writes;
    ARRAY(LevelLatch) latches;
    ARRAY(Check) checks;
    Clocking clocking;
    Indices clocks; // the slots of the inputs that clock something
} Connector;

static inline FlatLeaf flat_leaf(const Connector *connector, Lit lit) {
    return lit_var(lit) < connector->leaves.size ? connector->leaves.items[lit_var(lit)] : (FlatLeaf){FLAT_OTHER, 0};
}

// nets.c. Gives every slot its value, and makes the registers without their writes. False after an error.
bool connect_nets(Connector *connector);
// Of a literal of the draft.
Lit flatten(Connector *connector, Lit lit);

// strengths.c. In literals of the draft; `storage` is the kind of the net.
Bit resolve_drivers(Draft *draft, uint32_t slot, Storage storage);

// loops.c. False after an error, if flattening has met a loop.
bool check_free_of_loops(Connector *connector);

// registers.c. Gives the registers and the checks their writes. False after an error.
bool connect_registers(Connector *connector);
// The distinct clocks of all writes that can happen.
Lits distinct_clocks(const Connector *connector);
// `happens` is by write.
void define_checks(Connector *connector, const Lit *happens);

// one_clock.c. False, with nothing defined, if a step cannot be a cycle of one clock.
bool define_by_one_clock(Connector *connector);

// several_clocks.c
void define_by_several_clocks(Connector *connector);

// names.c. For a model whose circuit is complete.
void name_signals(Connector *connector, Model *model, Lines *lines);
// Such as "data[3]". Release it with RELEASE.
Text name_of_slot(const Draft *draft, uint32_t slot);

#endif
