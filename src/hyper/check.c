#include "hyper/check.h"

#include "hyper/alternation.h"
#include "hyper/direct.h"
#include "hyper/vacuity.h"
#include "logic/strategy.h"

Result check_property(const Property *property, const CheckOptions *options, const Worker *worker) {
    double started_at = wall_clock();
    Effort started = effort_spent();
    Moves open = strategy_open_targets(property, property->given);
    bool is_decisive = property->given && options->method != METHOD_EXACT && (options->only_given || !open.size);
    RELEASE(open);
    Result result = property_alternates(property) && !is_decisive
                        ? check_alternation(property, options, worker)
                        : check_directly(property, is_decisive ? property->given : NULL, options, worker);
    worker_log(worker, "the verdict is %s", verdict_name(result.verdict));
    vacuity_check(property, &result, effort_spent() - started, worker);
    if (result.verdict != VERDICT_HOLDS && result.shown_traces == property->quantifiers.size)
        result.blame = blame_find(property, &result.timeline);
    result.seconds = wall_clock() - started_at;
    return result;
}
