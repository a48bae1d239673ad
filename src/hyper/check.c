#include "hyper/check.h"

#include "hyper/alternation.h"
#include "hyper/direct.h"
#include "hyper/pitfalls.h"
#include "hyper/vacuity.h"
#include "logic/strategy.h"

static Result find_verdict(const Property *property, const CheckOptions *options, const Worker *worker) {
    Moves open = strategy_open_targets(property, property->given);
    bool is_decisive = property->given && options->method != METHOD_EXACT && (options->only_given || !open.size);
    RELEASE(open);
    if (!property_alternates(property) || is_decisive)
        return check_directly(property, is_decisive ? property->given : NULL, options, worker);
    if (options->depth == NO_INDEX)
        return check_alternation(property, options, worker);
    Result result = {0};
    result_conclude(&result, VERDICT_UNKNOWN, "--depth cannot look for a violation where the quantifiers alternate");
    return result;
}

Result check_property(const Property *property, const CheckOptions *options, const Worker *worker) {
    double started_at = wall_clock();
    Effort started = effort_spent();
    Result result = find_verdict(property, options, worker);
    worker_log(worker, "the verdict is %s", verdict_name(result.verdict));
    bool was_written = property->wording.phrases.size;
    if (was_written)
        vacuity_check(property, &result, effort_spent() - started, worker);
    pitfalls_check(property, &result);
    if (was_written && result.verdict != VERDICT_HOLDS && result.shown_traces == property->quantifiers.size) {
        result.blame = blame_find(property, &result.timeline);
        result.causes = causes_find(property, &result.blame, &result.timeline);
    }
    result.seconds = wall_clock() - started_at;
    return result;
}
