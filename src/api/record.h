// A result in the form in which it goes from a worker to the caller. The worker has the models and the formulas, so it
// is there that a Result becomes text, JSON, evidence and this record. Nobody parses any of those again.
#ifndef HYPERLIVE_API_RECORD_H
#define HYPERLIVE_API_RECORD_H

#include "hyper/result.h"
#include "hyperlive.h"

typedef struct {
    uint32_t index; // among the results that were announced
    hyperlive_status verdict;
    double seconds;
    uint32_t depth, trace_count;
} RecordHead;

typedef struct {
    uint32_t steps, loop, signal_count;
} TraceHead;

// As bytes it is the head, the reason and the text. For each trace follow its head, its name, the names of its signals
// and their values step by step. Each string ends with a zero, and an unknown value is empty.
typedef struct {
    RecordHead head;
    const char *reason;
    const char *text;         // for the output; null if the work ended without a result
    const Property *property; // with `result`, where the traces come from; both may be null
    const Result *result;
} Record;

hyperlive_status status_of_verdict(Verdict verdict);
// In a worker.
void record_send(const Worker *worker, Record record);

// In the caller's process. Fills all but the result's name, in one block of memory that is to be freed. Null if memory
// is short.
hyperlive_result *record_receive(const char *bytes, size_t length);

#endif
