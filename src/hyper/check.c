#include "hyper/check.h"

#include "evidence/evaluate.h"
#include "product/claim.h"

// Only a warning depends on it.
static const double EMPTINESS_SECONDS = 1;

void result_free(Result *result) {
    RELEASE(result->reason);
    RELEASE(result->warnings);
    timeline_free(&result->timeline);
}

// Simulates the lasso on the models and evaluates `formula` on it. False if the lasso is too long for that.
static bool replay(const Property *property, const Product *product, Run *lasso, Lit formula, Result *result,
                   const Worker *worker) {
    Runs runs = {0};
    Truth value = TRUTH_MAYBE;
    settle_lasso(&product->question, lasso, worker);
    if (product_split_lasso(product, property, lasso, &runs)) {
        result->timeline = timeline_record(property, &runs, formula);
        value = evaluate_on_timeline(property->formulas, formula, &result->timeline);
    }
    runs_free(&runs);
    if (value == TRUTH_NO)
        worker_fail(worker, "a run that the engine found does not replay");
    result->shown_traces = value == TRUTH_YES ? property->quantifiers.size : 0;
    return value == TRUTH_YES;
}

static void conclude(Result *result, Verdict verdict, const char *reason) {
    result->verdict = verdict;
    text_print(&result->reason, "%s", reason);
}

static Result check_product(const Property *property, const Strategy *strategy, EngineChoice engine,
                            const Worker *worker) {
    bool existential = !strategy && property->quantifiers.items[0].existential;
    Product product = product_build(property, strategy, claim_sought(property, strategy));
    Solution solution = solve_in_parallel(&product.question, engine, worker);
    Lit replayed = lit_not_if(claim_body(property), !existential);
    Result result = {0};
    bool shown =
        solution.answer == ANSWER_RUN && replay(property, &product, &solution.lasso, replayed, &result, worker);
    if (solution.answer == ANSWER_UNKNOWN)
        conclude(&result, VERDICT_UNKNOWN, text_string(&solution.reason));
    else if (strategy && solution.answer == ANSWER_RUN)
        conclude(&result, VERDICT_UNKNOWN, "the given strategy loses, which does not refute the property");
    else if (strategy)
        conclude(&result, VERDICT_HOLDS, "the given strategy wins every play");
    else if (solution.answer == ANSWER_NO_RUN && existential)
        conclude(&result, VERDICT_FAILS, "no traces satisfy the formula");
    else if (solution.answer == ANSWER_NO_RUN)
        conclude(&result, VERDICT_HOLDS, "no traces violate the formula");
    else if (!shown)
        conclude(&result, VERDICT_UNKNOWN, "the traces that were found take too long to repeat and cannot be replayed");
    else if (existential)
        conclude(&result, VERDICT_HOLDS, "these traces satisfy the formula");
    else
        conclude(&result, VERDICT_FAILS, "these traces violate the formula");
    solution_free(&solution);
    product_free(&product);
    return result;
}

static bool has_no_trace(const Property *property, TraceIndex trace, const Worker *worker) {
    Lit is_trace = claim_is_trace(property, trace);
    if (is_trace == LIT_TRUE)
        return false;
    Worker limited = worker_within(worker, EMPTINESS_SECONDS);
    Product product = product_build(property, NULL, is_trace);
    Solution solution = solve_here(&product.question, &limited);
    bool empty = solution.answer == ANSWER_NO_RUN;
    solution_free(&solution);
    product_free(&product);
    return empty;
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
    Result result = {0};
    if (property_alternates(property) && !property->given)
        conclude(&result, VERDICT_UNKNOWN, "the quantifiers alternate, so a strategy is needed");
    else
        result = check_product(property, property->given, options->engine, worker);
    if (!result.shown_traces || property->given)
        warn_of_empty_models(property, &result, worker);
    return result;
}
