// The value of a formula on a lasso, straight from the meaning of its operators. It shares nothing with the monitors.
#ifndef HYPERLIVE_EVIDENCE_EVALUATE_H
#define HYPERLIVE_EVIDENCE_EVALUATE_H

#include "evidence/timeline.h"

// The loop is unrolled once for each level of past operators, after which they too repeat with it.
typedef struct {
    uint8_t **values; // a Truth by variable and step
    uint32_t length, loop;
    Arena arena;
} Evaluation;

// Evaluates `roots` and their parts, which have no prophecy terms and whose signals the timeline records.
Evaluation evaluation_new(const Formulas *formulas, const Lits *roots, const Timeline *timeline);
void evaluation_free(Evaluation *evaluation);
// At any step. TRUTH_MAYBE if unknown values in the timeline leave it open.
Truth evaluation_at(const Evaluation *evaluation, Lit formula, uint32_t step);

// The same for one formula at step 0.
Truth evaluate_on_timeline(const Formulas *formulas, Lit formula, const Timeline *timeline);
// Whether some finite prefix gives it that value, operator by operator.
bool prefix_decides(const Formulas *formulas, Lit formula, const Timeline *timeline);

#endif
