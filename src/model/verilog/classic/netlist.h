// A flat module of Yosys's JSON, with the driver of each net and the clock.
#ifndef HYPERLIVE_MODEL_VERILOG_CLASSIC_NETLIST_H
#define HYPERLIVE_MODEL_VERILOG_CLASSIC_NETLIST_H

#include "base/source.h"
#include "circuit/circuit.h"

#include <jansson.h>

// Other nets have Yosys's numbers, from 2. Each occurrence of x or z is a value of its own.
typedef enum { NET_ZERO, NET_ONE, NET_UNDEFINED = INT32_MAX } Net;

// clang-format off
typedef enum {
    // Bit i of the result reads only bit i of the data.
    CELL_BUFFER, CELL_NOT, CELL_AND, CELL_OR, CELL_XOR, CELL_XNOR, CELL_CHOICE,
    // Operators on whole words
    CELL_ALL, CELL_ANY, CELL_NONE, CELL_ODD, CELL_EVEN, CELL_BOTH, CELL_EITHER,
    CELL_IDENTICAL, CELL_DISTINCT, CELL_EQUAL, CELL_UNEQUAL, CELL_LESS, CELL_AT_MOST, CELL_GREATER, CELL_AT_LEAST,
    CELL_NEGATE, CELL_ADD, CELL_SUBTRACT, CELL_MULTIPLY, CELL_DIVIDE, CELL_REMAINDER, CELL_POWER,
    CELL_LEFT, CELL_RIGHT, CELL_RIGHT_SIGNED, CELL_SHIFT, CELL_PART,
    CELL_READ,
    // Registers. The last three show a new value at once, while their control is active.
    CELL_FLIP_FLOP, CELL_RESET_FLIP_FLOP, CELL_LOAD_FLIP_FLOP, CELL_LATCH,
    // Sources
    CELL_ANY_SEQUENCE, CELL_ANY_CONSTANT, CELL_FIRST_STEP,
    // Without a result
    CELL_WRITE, CELL_FILL, CELL_ASSUME, CELL_FAIR, CELL_IGNORED,
} CellKind;
// clang-format on

static inline bool cell_is_bitwise(CellKind kind) { return kind <= CELL_CHOICE; }
static inline bool cell_is_register(CellKind kind) { return kind >= CELL_FLIP_FLOP && kind <= CELL_LATCH; }

typedef struct {
    CellKind kind;
    const json_t *json;
    const json_t *result; // an array of nets, or null
} Cell;

typedef struct {
    const Cell *cell;  // its driver; null for an input and for an undriven net
    uint32_t position; // in the cell's result
    bool is_input, is_signed;
    Reset initial;
    const char *wire; // null unless the user named it
} NetFacts;

typedef struct {
    json_t *module;
    const char *name; // for messages
    Diagnostics *diagnostics;
    ARRAY(Cell) cells;
    ARRAY(NetFacts) nets;
    Net clock; // NET_UNDEFINED if there is none
    bool acts_at_rising_edge;
} Netlist;

// Set the first three fields. False after an error; either way it is to be freed.
bool netlist_read(Netlist *netlist);
void netlist_free(Netlist *netlist);

// Where the value of a net comes from, through any number of buffers.
Net netlist_source(const Netlist *netlist, Net net);
// The nearest name that the user knows it by, for messages.
const char *netlist_net_name(const Netlist *netlist, Net net);
// Whether a wire or memory has a name from the source text.
bool is_user_name(const char *name);

static inline uint32_t nets_width(const json_t *nets) { return (uint32_t)json_array_size(nets); }
Net nets_at(const json_t *nets, uint32_t position);
// Null, which has width 0, if the cell has no such port.
const json_t *cell_port(const Cell *cell, const char *name);
// The last 32 bits of a parameter; 0 if there is none.
uint32_t cell_number(const Cell *cell, const char *name);
// A parameter as Yosys spells it; empty if there is none.
const char *cell_text(const Cell *cell, const char *name);
// Of a constant that is spelt with its most significant bit first.
Net constant_bit(const char *digits, uint32_t position);

#endif
