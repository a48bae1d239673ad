// Why traces violate a property: what the blamed values were computed from.
#ifndef HYPERLIVE_EVIDENCE_CAUSES_H
#define HYPERLIVE_EVIDENCE_CAUSES_H

#include "evidence/blame.h"
#include "evidence/path.h"

// Zeroed where there is no blame, or where the traces are too long.
typedef struct {
    ARRAY(bool *) leaves; // by trace and variable: the inputs and first values that suffice for the blamed values
    Path path;            // for two runs of one model, if a blamed signal differs between them
} Causes;

// The signals on the path become mentioned ones of the property, and the timeline is recorded again with them.
Causes causes_find(const Property *property, const Blame *blame, Timeline *timeline);
void causes_free(Causes *causes);

#endif
