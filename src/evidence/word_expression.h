// An expression on words for what some gates of a strategy compute.
#ifndef HYPERLIVE_EVIDENCE_WORD_EXPRESSION_H
#define HYPERLIVE_EVIDENCE_WORD_EXPRESSION_H

#include "base/text.h"
#include "circuit/circuit.h"

// Inputs of the circuit that make up a word; LIT_FALSE for a bit that it does not read.
typedef struct {
    Lits bits;
    Text name, trace; // as in `name[7:0]trace`
    bool has_slices;
} Operand;

typedef ARRAY(Operand) Operands;

// Appends an expression whose lowest bits are `result`, which reads nothing but the operands. It is fitted to random
// values, and not proved. False if none is found.
bool word_expression_print(Text *to, const Circuit *circuit, const Lits *result, const Operands *operands);

#endif
