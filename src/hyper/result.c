#include "hyper/result.h"

void result_free(Result *result) {
    RELEASE(result->reason);
    RELEASE(result->warnings);
    RELEASE(result->prefix);
    RELEASE(result->rule);
    causes_free(&result->causes);
    timeline_free(&result->timeline);
    strategy_free(result->strategy);
    certificate_free(&result->certificate);
}

Text result_warning(const Result *result, uint32_t *offset) {
    Text warning = {0};
    for (; result->warnings.items[*offset] != '\n'; ++*offset)
        PUSH(warning, result->warnings.items[*offset]);
    ++*offset;
    text_string(&warning);
    return warning;
}

void result_conclude(Result *result, Verdict verdict, const char *reason) {
    result->verdict = verdict;
    text_print(&result->reason, "%s", reason);
}
