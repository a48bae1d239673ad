// Finds witnesses such as "do nothing unless you must, and then what A or B does" for forall-exists. A table or a
// diagram would have to spell out when each is right. This strategy instead tries them: it holds a copy of the
// next-state logic for each option, and takes the first that keeps the formula's obligations for one more step. Lost
// plays add options. Looking one step ahead can be too little, so the search gives up readily.
#include "logic/causality.h"
#include "search/greedy/greedy.h"
#include "search/trial.h"

enum { MOST_OPTIONS = 48 };
static const Effort PATIENCE_EFFORT = 3000 * MEGATICKS;

static Discovery search_with_leader(const Conclusion *conclusion, TraceIndex leader, Bounds bounds,
                                    const Worker *worker) {
    const Property *property = conclusion->targets->property;
    Options options = first_options(conclusion, leader, worker);
    Discovery found = {0};
    for (bool goes_on = true; goes_on;) {
        worker_note(worker, "a decision list has %u options", options.size);
        Strategy *strategy = decision_list_strategy(conclusion, &options, leader);
        bool will_do = strategy_is_causal(property, strategy) && strategy_is_within(property, strategy, bounds);
        Worker limited = worker_within(worker, PATIENCE_EFFORT);
        Trial trial = will_do ? trial_play(property, strategy, &limited) : (Trial){0};
        found.is_candidate = will_do && trial.answer == ANSWER_UNKNOWN;
        if (trial.answer == ANSWER_NO_RUN || found.is_candidate)
            SWAP(found.strategy, strategy);
        goes_on = trial.answer == ANSWER_RUN && options.size < MOST_OPTIONS &&
                  repair_options(conclusion, &options, &trial.runs, worker);
        runs_free(&trial.runs);
        strategy_free(strategy);
    }
    worker_log(worker, "the decision list that follows %s %s with %u options", property->quantifiers.items[leader].name,
               found.strategy ? "loses no play" : "is given up", options.size);
    options_free(&options);
    return found;
}

Discovery search_greedy(const Property *property, Bounds bounds, const Worker *worker) {
    if (property->given)
        return (Discovery){0};
    Targets targets = targets_find(property);
    Conclusion conclusion = conclusion_find(&targets);
    Discovery discovery = {0};
    for (TraceIndex leader = TRACE_FIRST; !discovery.strategy && leader < property_outermost(property); leader++)
        discovery = search_with_leader(&conclusion, leader, bounds, worker);
    conclusion_free(&conclusion);
    targets_free(&targets);
    return discovery;
}
