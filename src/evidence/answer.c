#include "evidence/answer.h"

Verdict inquiry_answer(const Inquiry *inquiry, Verdict verdict) {
    if (verdict == VERDICT_UNKNOWN || (verdict == VERDICT_FAILS && !inquiry->is_exact))
        return VERDICT_UNKNOWN;
    return (verdict == VERDICT_HOLDS) == (inquiry->kind == INQUIRY_SAT) ? VERDICT_HOLDS : VERDICT_FAILS;
}

const char *inquiry_answer_name(InquiryKind kind, Verdict answer) {
    static const struct {
        const char *yes, *no;
    } NAMES[INQUIRY_KINDS] = {[INQUIRY_SAT] = {"satisfiable", "unsatisfiable"},
                              [INQUIRY_IMPLIES] = {"implies", "does-not-imply"},
                              [INQUIRY_EQUIVALENT] = {"equivalent", "not-equivalent"}};
    return answer == VERDICT_UNKNOWN ? verdict_name(answer)
           : answer == VERDICT_HOLDS ? NAMES[kind].yes
                                     : NAMES[kind].no;
}
