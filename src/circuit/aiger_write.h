// Circuits as AIGER 1.9 files.
#ifndef HYPERLIVE_CIRCUIT_AIGER_WRITE_H
#define HYPERLIVE_CIRCUIT_AIGER_WRITE_H

#include "base/text.h"
#include "circuit/model.h"

typedef struct {
    const Circuit *circuit;
    Lits outputs;
    Lits bad;
    bool ascii;
    bool lassos; // with the fairness, and one justice property that every infinite run has
} AigerFile;

// Inputs and latches keep their positions, and only the gates that are read are written.
// Symbols and comments may be appended afterwards.
void aiger_write(Text *to, const AigerFile *file);
// In the order of the file.
Vars aiger_written_gates(const AigerFile *file);
// `kind` is 'i', 'l' or 'o'.
void aiger_write_symbol(Text *to, char kind, uint32_t position, const char *name);
// ASCII, with the model's outputs and first names.
void aiger_write_model(Text *to, const Model *model);

#endif
