// Reads AIGER 1.9, ASCII and binary. Justice properties are checked for form and dropped.
#ifndef HYPERLIVE_MODEL_AIGER_AIGER_H
#define HYPERLIVE_MODEL_AIGER_AIGER_H

#include "base/source.h"
#include "circuit/circuit.h"

// Binary AIGER spends no byte on an input, so the size of a file does not bound their number.
enum { AIGER_INPUT_LIMIT = 1000000 };

typedef enum { PORT_INPUT, PORT_LATCH, PORT_OUTPUT, PORT_BAD, PORT_KINDS } PortKind;

// The letter of each kind in a symbol table.
#define PORT_LETTERS "ilob"

typedef struct {
    Lit lit;
    const char *symbol; // printable UTF-8 without blanks around it, or null
    Place place;        // of the symbol if there is one, else of the definition
} Port;

typedef ARRAY(Port) Ports;

typedef struct {
    Lit latch, value;
    Place place;
} ResetFunction;

typedef struct {
    Circuit *circuit; // inputs and latches are in the order of the file
    Ports ports[PORT_KINDS];
    Place header;
    bool takes_reset_functions;           // set by the caller; else a latch cannot start as another literal
    ARRAY(ResetFunction) reset_functions; // the circuit leaves those latches uninitialised
    Arena arena;
} Aiger;

// Whether the source starts like an AIGER file.
bool aiger_recognise(const Source *source);

// False after an error. Either way `aiger`, zeroed at first, is to be freed. Its places point into `source`.
bool aiger_read(Aiger *aiger, const Source *source, Diagnostics *diagnostics);
void aiger_free(Aiger *aiger);

// Yosys writes all names of a wire as one symbol, with blanks between them. Puts the next one into `piece`, terminated,
// and advances `rest`. False at the end.
bool symbol_next_piece(const char **rest, Text *piece);

#endif
