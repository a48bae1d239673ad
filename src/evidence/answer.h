// What the verdict on the property of an inquiry says about its formulas.
#ifndef HYPERLIVE_EVIDENCE_ANSWER_H
#define HYPERLIVE_EVIDENCE_ANSWER_H

#include "evidence/verdict.h"
#include "spec/inquiry.h"

// Holds stands for satisfiable, implies and equivalent.
Verdict inquiry_answer(const Inquiry *inquiry, Verdict verdict);
const char *inquiry_answer_name(InquiryKind kind, Verdict answer);

#endif
