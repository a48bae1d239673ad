#include "report/summary.h"

#include "report/lines.h"
#include "report/table.h"

const char *verdict_name(Verdict verdict) {
    return verdict == VERDICT_HOLDS ? "holds" : verdict == VERDICT_FAILS ? "fails" : "unknown";
}

void summary_print(Text *to, const Property *property, Result *result) {
    text_print(to, "%s: %s\n  %s\n", property->name, verdict_name(result->verdict), text_string(&result->reason));
    if (result->shown_traces)
        table_print(to, property, &result->timeline, result->shown_traces);
    else if (result->strategy_was_found && result->verdict == VERDICT_HOLDS)
        lines_print(to, property, result->strategy);
}
