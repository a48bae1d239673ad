// Where traces violate a property: the smallest subformula to blame, and the step at which that becomes certain.
#ifndef HYPERLIVE_EVIDENCE_BLAME_H
#define HYPERLIVE_EVIDENCE_BLAME_H

#include "evidence/timeline.h"

typedef enum {
    BLAME_NONE,
    BLAME_PREFIX, // the steps up to `step` make the subformula false, whatever follows
    BLAME_LOOP,   // no prefix does
    BLAME_NEVER,  // likewise, and the subformula's right operand never holds from `false_at` on
} BlameKind;

// Steps are those of the infinite traces, so they may lie beyond the lasso's length.
typedef struct {
    BlameKind kind;
    Citation subformula;
    uint32_t false_at;
    uint32_t step; // the last one of the prefix; without one, `false_at`
} Blame;

// The timeline has all traces. BLAME_NONE if they satisfy the body, or if the answer would take too long.
Blame blame_find(const Property *property, const Timeline *timeline);

// Appends one sentence, with formulas between backticks.
void blame_describe(Text *to, const Wording *wording, const Blame *blame);

#endif
