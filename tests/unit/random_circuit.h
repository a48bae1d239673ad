// Seeded random circuits, and an evaluator that shares nothing with the product's simulators.
#ifndef HYPERLIVE_TESTS_RANDOM_CIRCUIT_H
#define HYPERLIVE_TESTS_RANDOM_CIRCUIT_H

#include "circuit/circuit.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

static inline uint32_t random_below(uint64_t *seed, uint32_t bound) { return (uint32_t)(random_next(seed) % bound); }

Lit random_lit(const Circuit *circuit, uint64_t *seed);
void add_random_gates(Circuit *circuit, uint64_t *seed, uint32_t count);

// Two copies of one random design side by side, with constraints that tie some of their signals together.
Circuit *random_twins(uint64_t *seed, uint32_t inputs, uint32_t latches);

// Fills `values` (by variable) from the bits of `inputs` and `state`, and returns the next state.
uint64_t evaluate_circuit(const Circuit *circuit, uint64_t inputs, uint64_t state, bool *values);
static inline bool value_of(const bool *values, Lit lit) { return values[lit_var(lit)] != lit_negated(lit); }
bool all_hold(const bool *values, const Lits *lits);
bool is_first_state(const Circuit *circuit, uint64_t state);

#endif
