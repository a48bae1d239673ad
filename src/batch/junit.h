// Results as JUnit XML, for CI servers.
#ifndef HYPERLIVE_BATCH_JUNIT_H
#define HYPERLIVE_BATCH_JUNIT_H

#include "evidence/manifest.h"

typedef struct {
    const char *name;
    Verdict verdict;
    const char *reason;
    const char *details; // the result as it is printed
    double seconds;
} TestCase;

// `fails` is a failure and `unknown` an error, so that neither looks like a pass.
// `warnings` are those of the whole run, or null.
void junit_print(Text *to, const char *suite, const TestCase *cases, uint32_t count, const char *warnings);

#endif
