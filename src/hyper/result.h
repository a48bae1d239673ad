// What checking one property has found.
#ifndef HYPERLIVE_HYPER_RESULT_H
#define HYPERLIVE_HYPER_RESULT_H

#include "evidence/manifest.h"
#include "evidence/timeline.h"
#include "hyper/certificate.h"

typedef struct {
    Verdict verdict;
    Text reason;
    Text warnings;         // whole lines
    Timeline timeline;     // replayed
    uint32_t shown_traces; // the timeline's first traces are part of the answer; 0 if there is no timeline
    // If one proves the verdict: for `holds` it drives the existential traces, for `fails` the universal ones.
    Strategy *strategy;
    bool strategy_was_found;
    // Only where evidence was asked for.
    Text strategy_file;
    Certificate certificate;
} Result;

void result_free(Result *result);
void result_conclude(Result *result, Verdict verdict, const char *reason);

#endif
