// Reads back what `check --json` has printed.
#ifndef HYPERLIVE_BATCH_RESULTS_H
#define HYPERLIVE_BATCH_RESULTS_H

#include "base/hash.h"
#include "base/source.h"
#include "evidence/verdict.h"

typedef struct {
    const char *property, *reason;
    Verdict verdict;
    double seconds;
    uint32_t depth;
    const char *design, *specification; // fingerprints; empty if the result has none
    const char *warnings;               // as `check` prints them
    const char *json;                   // the whole result, as it was written
    const char *file;
} JobResult;

// Zeroed at first.
typedef struct {
    ARRAY(JobResult) all;
    Arena arena;
    Table assumptions; // the places that any of them names
} JobResults;

// Adds the source's results. If it is not a whole document of results, it adds none and is false after an error.
bool job_results_read(JobResults *reports, const Source *source, Diagnostics *diagnostics);
void job_results_free(JobResults *reports);

#endif
