#include "hyper/result.h"

void result_free(Result *result) {
    RELEASE(result->reason);
    RELEASE(result->warnings);
    timeline_free(&result->timeline);
    strategy_free(result->strategy);
    RELEASE(result->strategy_file);
    certificate_free(&result->certificate);
}

void result_conclude(Result *result, Verdict verdict, const char *reason) {
    result->verdict = verdict;
    text_print(&result->reason, "%s", reason);
}
