#include "hyper/check.h"

#include "hyper/alternation.h"
#include "hyper/direct.h"
#include "product/claim.h"
#include "search/trial.h"

// Only a warning depends on it.
static const double EMPTINESS_SECONDS = 1;

static bool has_no_trace(const Property *property, TraceIndex trace, const Worker *worker) {
    Lit is_trace = claim_is_trace(property, trace);
    if (is_trace == LIT_TRUE)
        return false;
    Worker limited = worker_within(worker, EMPTINESS_SECONDS);
    Trial trial = trial_find(property, NULL, is_trace, &limited);
    runs_free(&trial.runs);
    return trial.answer == ANSWER_NO_RUN;
}

static void warn_of_empty_models(const Property *property, Result *result, const Worker *worker) {
    const Quantifier *quantifiers = property->quantifiers.items;
    for (TraceIndex trace = TRACE_FIRST; trace < property->quantifiers.size; trace++) {
        TraceIndex first = TRACE_FIRST;
        while (quantifiers[first].model != quantifiers[trace].model)
            first++;
        if (first == trace && has_no_trace(property, trace, worker))
            text_print(&result->warnings,
                       "warning: %s: %s has no trace, since no infinite run meets its constraints and fairness; it "
                       "satisfies every forall and no exists\n",
                       property->name, quantifiers[trace].model->name);
    }
}

Result check_property(const Property *property, const CheckOptions *options, const Worker *worker) {
    Moves open = strategy_open_targets(property, property->given);
    bool is_decisive = property->given && options->method != METHOD_EXACT && (options->only_given || !open.size);
    RELEASE(open);
    Result result = property_alternates(property) && !is_decisive
                        ? check_alternation(property, options, worker)
                        : check_directly(property, is_decisive ? property->given : NULL, options, worker);
    if (!result.shown_traces || property_alternates(property) || is_decisive)
        warn_of_empty_models(property, &result, worker);
    return result;
}
