// What the parts of the AIGER reader share: the position in the file, and the file's variables before they are built.
#ifndef HYPERLIVE_MODEL_AIGER_READER_H
#define HYPERLIVE_MODEL_AIGER_READER_H

#include "model/aiger/aiger.h"

// The sections of a file, in the order of their counts in the header.
typedef enum {
    SECTION_INPUTS,
    SECTION_LATCHES,
    SECTION_OUTPUTS,
    SECTION_GATES,
    SECTION_BAD,
    SECTION_CONSTRAINTS,
    SECTION_JUSTICE,
    SECTION_FAIRNESS,
    SECTIONS
} Section;

// A literal of the file, and where it stands.
typedef struct {
    uint32_t literal, offset;
} Use;

typedef enum { VARIABLE_UNDEFINED, VARIABLE_GATE, VARIABLE_ON_PATH, VARIABLE_BUILT } VariableState;

typedef struct {
    VariableState state;
    Lit lit;         // once built
    Use operands[2]; // of a gate
} Variable;

typedef struct {
    Aiger *aiger;
    const Source *source;
    Diagnostics *diagnostics;
    uint32_t at;
    uint32_t last_variable, counts[SECTIONS];
    // A file may leave most of its variable numbers unused. They are then renumbered by `sparse_numbers`.
    bool sparse;
    Table sparse_numbers;
    ARRAY(Variable) variables;
    ARRAY(Use) uses[SECTIONS]; // for latches, their next states; for gates, their own literals
    ARRAY(Use) first_values;   // numbered like the reset functions
} AigerReader;

// The number or word that starts at `offset`.
Place aiger_place(const AigerReader *reader, uint32_t offset);
// Valid until the next call.
Variable *aiger_variable(AigerReader *reader, uint32_t literal);

// Builds the gates, in whatever order the file has them, and connects latches, ports, constraints and fairness.
bool aiger_build(AigerReader *reader);
// Reads the symbol table, up to the comments or the end of the file.
bool aiger_read_symbols(AigerReader *reader);

#endif
