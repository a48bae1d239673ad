// `sat`, `implies` and `equivalent`: questions about formulas, as one existential property of a free model.
#ifndef HYPERLIVE_SPEC_INQUIRY_H
#define HYPERLIVE_SPEC_INQUIRY_H

#include "spec/load.h"

typedef enum { INQUIRY_SAT, INQUIRY_IMPLIES, INQUIRY_EQUIVALENT, INQUIRY_KINDS } InquiryKind;

typedef struct {
    InquiryKind kind;
    Problem problem; // with one property, which says that a model or a counterexample exists
    bool is_exact;   // else nothing follows if that fails
} Inquiry;

// The kind whose command has this name, or INQUIRY_KINDS.
InquiryKind inquiry_kind(const char *command);

// The first of two specifications stands in the inputs as their one model. False after an error. Either way the problem
// is to be freed.
bool inquiry_load(Inquiry *inquiry, const Inputs *inputs, Diagnostics *diagnostics);

#endif
