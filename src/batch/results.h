// Reads back what `check --json` has printed.
#ifndef HYPERLIVE_BATCH_RESULTS_H
#define HYPERLIVE_BATCH_RESULTS_H

#include "evidence/manifest.h"

typedef struct {
    const char *property, *reason;
    Verdict verdict;
    double seconds;
    const char *json; // the whole result, as it was written
    const char *file;
} Reported;

// Zeroed at first.
typedef struct {
    ARRAY(Reported) all;
    Arena arena;
} Reports;

// Adds the source's results. If it is not a whole document of results, it adds none and is false after an error.
bool reports_read(Reports *reports, const Source *source, Diagnostics *diagnostics);
void reports_free(Reports *reports);

#endif
