// Three-valued analysis: which signals never change.
#ifndef HYPERLIVE_CIRCUIT_STUCK_H
#define HYPERLIVE_CIRCUIT_STUCK_H

#include "circuit/simulate.h"

// A Truth by variable that holds at every step, if each of `assumed` reads as true wherever it is used.
// Release with free().
uint8_t *circuit_stuck_values(const Circuit *circuit, const Lits *assumed);

static inline Truth stuck_value(const uint8_t *values, Lit lit) {
    return truth_not_if((Truth)values[lit_var(lit)], lit_negated(lit));
}

static inline Truth stuck_gate_value(const uint8_t *values, const Node *gate) {
    return truth_and(stuck_value(values, gate->left), stuck_value(values, gate->right));
}

// Computes the gates from the inputs and latches.
void stuck_evaluate_gates(const Circuit *circuit, uint8_t *values);

#endif
