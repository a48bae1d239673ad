#include "report/text/mchyper.h"

#include "evidence/evaluate.h"

bool mchyper_print_finding(Text *to, const Property *property, const Result *result) {
    bool found = property_alternates(property)
                     ? result->verdict == VERDICT_FAILS || (result->verdict == VERDICT_UNKNOWN && result->shown_traces)
                     : result->shown_traces > 0;
    if (!found)
        return false;
    bool finite = result->shown_traces == property->quantifiers.size &&
                  prefix_decides(property->formulas, property->body, &result->timeline);
    text_print(to, "Counterexample found. %s\n", finite ? "Safety violation." : "Liveness involved.");
    return true;
}

static void print_value_line(Text *to, const Model *model, Lit lit, TraceIndex trace, uint32_t step, bool value) {
    text_print(to, "%s_%u@%u=%d \n", model_leaf_signal(model, lit)->name, trace, step, value);
}

void mchyper_print_counterexample(Text *to, const Property *property, const Result *result) {
    const Timeline *timeline = &result->timeline;
    for (uint32_t step = 0; step < timeline->length; step++) {
        for (TraceIndex trace = TRACE_FIRST; trace < result->shown_traces; trace++) {
            const Model *model = property->quantifiers.items[trace].model;
            EACH (input, model->circuit->inputs)
                print_value_line(to, model, *input, trace, step,
                                 timeline_value(timeline, trace, *input, step) == TRUTH_YES);
            for (uint32_t i = 0; step == 0 && i < model->circuit->latches.size; i++)
                print_value_line(to, model, model->circuit->latches.items[i].lit, trace, step,
                                 timeline->tracks.items[trace].initial.items[i]);
        }
    }
    if (result->shown_traces && timeline->loop != NO_INDEX)
        text_print(to, "# LOOP %u\n", timeline->loop);
    text_print(to, "# DONE\n");
}
