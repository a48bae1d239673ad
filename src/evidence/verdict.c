#include "evidence/verdict.h"

#include <string.h>

const char *verdict_name(Verdict verdict) {
    return verdict == VERDICT_HOLDS ? "holds" : verdict == VERDICT_FAILS ? "fails" : "unknown";
}

const char *synthesis_verdict_name(Verdict verdict) {
    return verdict == VERDICT_HOLDS ? "realizable" : verdict == VERDICT_FAILS ? "unrealizable" : "unknown";
}

bool verdict_from_name(const char *name, const char *(*name_of)(Verdict), Verdict *verdict) {
    for (Verdict candidate = VERDICT_UNKNOWN; name && candidate <= VERDICT_FAILS; candidate++) {
        if (!strcmp(name, name_of(candidate))) {
            *verdict = candidate;
            return true;
        }
    }
    return false;
}
