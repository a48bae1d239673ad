// What the parts of the reader of Boolean programs share. Expressions become gates as they are parsed.
#ifndef HYPERLIVE_MODEL_AUTOHYPER_PROGRAM_H
#define HYPERLIVE_MODEL_AUTOHYPER_PROGRAM_H

#include "circuit/model.h"
#include "model/autohyper/scanner.h"

enum { PROGRAM_NESTING_LIMIT = 1000 }; // of blocks and expressions together; the parser recurses on both

// What the program does in one step: an assignment, a SKIP, or a test.
typedef struct {
    Lit guard;         // chooses the first of `next`
    uint32_t next[2];  // positions among the steps
    uint32_t variable; // that it assigns, or NO_INDEX
    Lits value;
} ProgramStep;

typedef struct {
    Scanner scanner;
    Model *model;
    Table names;              // numbered like `variables`
    ARRAY(Lits) variables;    // their latches
    Lits choice;              // the inputs, which all steps share
    ARRAY(ProgramStep) steps; // it starts with the first; the last repeats for ever
    uint32_t depth;
} Program;

// These are false after an error.

// program_expression.c
// Goes one level deeper; the caller lowers `depth` again.
bool program_descend(Program *program);
bool program_parse_variable(Program *program, const char *expected, uint32_t *variable);
// Fills the empty `value`, which is to be released either way.
bool program_parse_expression(Program *program, Lits *value);

// program_steps.c
// Fills `steps` from the rest of the text.
bool program_parse_steps(Program *program);

#endif
