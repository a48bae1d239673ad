// The value of a formula on a lasso, straight from the meaning of its operators. It shares nothing with the monitors.
#ifndef HYPERLIVE_EVIDENCE_EVALUATE_H
#define HYPERLIVE_EVIDENCE_EVALUATE_H

#include "evidence/timeline.h"

// At step 0. The formula has no prophecy terms, and the timeline records its signals. TRUTH_MAYBE if unknown values in
// the timeline leave it open.
Truth evaluate_on_timeline(const Formulas *formulas, Lit formula, const Timeline *timeline);

#endif
