// The value of every node of a circuit at each step of a run.
#ifndef HYPERLIVE_EVIDENCE_HISTORY_H
#define HYPERLIVE_EVIDENCE_HISTORY_H

#include "circuit/simulate.h"

typedef struct {
    const Circuit *circuit;
    uint64_t *bits; // by step and variable
    size_t words;   // for each step
    uint32_t length;
} History;

// Of the first `length` steps.
History history_record(const Circuit *circuit, const Run *run, uint32_t length);

static inline bool history_value(const History *history, Lit lit, uint32_t step) {
    return (history->bits[step * history->words + lit_var(lit) / 64] >> lit_var(lit) % 64 & 1) != lit_negated(lit);
}

#endif
