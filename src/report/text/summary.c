#include "report/text/summary.h"

#include "base/unicode.h"
#include "evidence/strategy_lines.h"
#include "report/text/machine.h"
#include "report/text/path.h"
#include "report/text/table.h"

void summary_print(Text *to, const Property *property, Result *result) {
    text_print(to, "%s: %s\n  %s\n", property->name, verdict_name(result->verdict), text_string(&result->reason));
    if (result->blame.kind != BLAME_NONE) {
        text_print(to, "  ");
        blame_describe(to, &property->wording, &result->blame);
        PUSH(*to, '\n');
    }
    path_print(to, property, &result->causes.path);
    if (result->shown_traces)
        table_print(to, property, result);
    else if (result->strategy_was_found && (result->verdict == VERDICT_HOLDS || result->strategy->lines.size))
        lines_print(to, property, result->strategy);
}

void summary_print_warning(Text *to, const char *property, const char *warning) {
    text_print(to, "warning: %s: ", property);
    unicode_append_printable(to, warning, strlen(warning));
    PUSH(*to, '\n');
}

void summary_print_vacuous(Text *to, const char *property) {
    text_print(to, "warning: %s holds vacuously\n", property);
}

void summary_print_warnings(Text *to, const Property *property, const Result *result) {
    for (uint32_t offset = 0; offset < result->warnings.size;) {
        Text warning = result_warning(result, &offset);
        summary_print_warning(to, property->name, warning.items);
        RELEASE(warning);
    }
    if (result->is_vacuous)
        summary_print_vacuous(to, property->name);
}

void summary_print_synthesis(Text *to, Synthesis *synthesis) {
    text_print(to, "main: %s\n  %s\n", synthesis_verdict_name(synthesis->verdict), text_string(&synthesis->reason));
    if (synthesis->verdict != VERDICT_HOLDS)
        return;
    for (uint32_t i = 0; i < synthesis->results.size; i++) {
        const Property *property = synthesis->problem.properties.items[i];
        const Strategy *strategy = synthesis->results.items[i].strategy;
        if (strategy) {
            text_print(to, "  %s holds by a strategy with ", property->name);
            strategy_describe(to, property, strategy);
            PUSH(*to, '\n');
        }
    }
    machine_print_table(to, &synthesis->system, synthesis->problem.models.items[0]);
}
