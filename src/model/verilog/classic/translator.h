// What the parts of the translation share. Private to this folder.
#ifndef HYPERLIVE_MODEL_VERILOG_CLASSIC_TRANSLATOR_H
#define HYPERLIVE_MODEL_VERILOG_CLASSIC_TRANSLATOR_H

#include "circuit/model.h"
#include "model/verilog/classic/netlist.h"

typedef ARRAY(const Cell *) Cells;

typedef struct {
    const char *name;
    uint32_t width, size, first; // `size` words from address `first`
    Lits bits;                   // word after word
    Cells writes;                // the last one wins
    bool is_signed;
} Memory;

typedef struct {
    Netlist netlist;
    Circuit *circuit;
    Lits values;       // by net; LIT_NONE until it is evaluated
    Lits stored;       // by net: the latch of a register's bit, or LIT_NONE
    Indices registers; // the nets with a latch, in the order in which they were met
    Bytes is_open;     // by net: whether its operands are being evaluated
    ARRAY(Memory) memories;
} Translator;

// evaluate.c. These are false after an error.
bool translator_evaluate(Translator *translator, Net net);
bool translator_evaluate_all(Translator *translator, const json_t *nets);
// Gives every register that was met its next value, and those that this leads to.
bool translator_connect_registers(Translator *translator);
// Of nets that are evaluated. Each use of NET_UNDEFINED is a new input.
Lit translator_value(Translator *translator, Net net);
Lits translator_port(Translator *translator, const Cell *cell, const char *port);

// operators.c. Appends the result of an operator on whole words, whose operands are evaluated. False after an error.
bool operator_apply(Translator *translator, const Cell *cell, Lits *result);

// memories.c
bool memories_declare(Translator *translator);
// Appends the word that a read port gives, whose address is evaluated.
void memory_read(Translator *translator, const Cell *cell, Lits *result);
bool memories_connect(Translator *translator);

// names.c. The model owns the circuit.
Model *translator_name_signals(const Translator *translator);
// Whether a wire of the netlist becomes a signal.
bool wire_is_signal(const Netlist *netlist, const char *name, const json_t *wire);

#endif
