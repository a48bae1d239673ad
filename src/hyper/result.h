// What checking one property has found.
#ifndef HYPERLIVE_HYPER_RESULT_H
#define HYPERLIVE_HYPER_RESULT_H

#include "evidence/causes.h"
#include "evidence/manifest.h"
#include "hyper/certificate.h"

typedef struct {
    Verdict verdict;
    Text reason;
    double seconds;
    uint32_t depth;            // of `unknown`: so many steps are free of violations; 0 if that is not known
    Text warnings;             // a line each
    bool is_vacuous;           // it holds because of what the warnings say
    bool is_vacuity_undecided; // it holds, and a warning says what could not be ruled out
    Timeline timeline;         // replayed
    uint32_t shown_traces;     // the timeline's first traces are part of the answer; 0 if there is no timeline
    Text prefix, rule; // the files that prove that a timeline without a loop goes on; empty if that is not known
    Blame blame;
    Causes causes;
    // If one proves the verdict: for `holds` it drives the existential traces, for `fails` the universal ones.
    Strategy *strategy;
    bool strategy_was_found;
    Certificate certificate; // only where evidence was asked for; if there is a strategy, it is about that
} Result;

void result_free(Result *result);
// The warning that starts at `*offset`, which moves on to the next one; terminated, and to be released.
Text result_warning(const Result *result, uint32_t *offset);
void result_conclude(Result *result, Verdict verdict, const char *reason);

#endif
