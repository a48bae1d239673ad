// The three answers, and their names.
#ifndef HYPERLIVE_EVIDENCE_VERDICT_H
#define HYPERLIVE_EVIDENCE_VERDICT_H

#include <stdbool.h>

typedef enum { VERDICT_UNKNOWN, VERDICT_HOLDS, VERDICT_FAILS } Verdict;

const char *verdict_name(Verdict verdict);
// Holds stands for realizable, fails for unrealizable.
const char *synthesis_verdict_name(Verdict verdict);
// The inverse of one of those. False if `name`, which may be null, is no verdict.
bool verdict_from_name(const char *name, const char *(*name_of)(Verdict), Verdict *verdict);

#endif
