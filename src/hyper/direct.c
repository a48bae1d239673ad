#include "hyper/direct.h"

#include "evidence/evaluate.h"
#include "logic/strategy.h"
#include "product/claim.h"

bool result_replay(Result *result, const Property *property, const Runs *runs, Lit formula, const Worker *worker) {
    result->timeline = timeline_record(property, runs, &(Lits){&formula, 1, 1}, LONGEST_TIMELINE);
    Truth value = evaluate_on_timeline(property->formulas, formula, &result->timeline);
    if (value == TRUTH_NO)
        worker_fail(worker, "a run that the engine found does not replay");
    result->shown_traces = value == TRUTH_YES ? runs->size : 0;
    return value == TRUTH_YES;
}

static bool replay_lasso(Result *result, const Property *property, const Product *product, Run *lasso, Lit formula,
                         const Worker *worker) {
    Runs runs = {0};
    settle_lasso(&product->question, lasso, worker);
    bool replayed =
        product_split_lasso(product, property, lasso, &runs) && result_replay(result, property, &runs, formula, worker);
    runs_free(&runs);
    return replayed;
}

static void conclude_from_strategy(Result *result, const Property *property, const Strategy *strategy, Answer answer) {
    if (answer == ANSWER_NO_RUN) {
        result_conclude(result, VERDICT_HOLDS, "the given strategy wins every play");
        result->strategy = strategy_new();
        strategy_include(result->strategy, strategy, property->formulas, NULL);
        strategy_complete(result->strategy, property);
        return;
    }
    result_conclude(result, VERDICT_UNKNOWN, "the given strategy loses, which does not refute the property");
    Moves open = strategy_open_targets(property, strategy);
    if (open.size)
        text_print(&result->reason, "; it leaves %u bits open, which were chosen against it", open.size);
    RELEASE(open);
}

Result check_directly(const Property *property, const Strategy *strategy, EngineChoice engine, const Worker *worker) {
    bool existential = !strategy && property->quantifiers.items[0].existential;
    Product product = product_build(property, strategy, claim_sought(property, strategy));
    Solution solution = solve_in_parallel(&product.question, engine, worker);
    Lit replayed = lit_not_if(claim_body(property), !existential);
    Result result = {0};
    bool shown =
        solution.answer == ANSWER_RUN && replay_lasso(&result, property, &product, &solution.lasso, replayed, worker);
    if (solution.answer == ANSWER_UNKNOWN)
        result_conclude(&result, VERDICT_UNKNOWN, text_string(&solution.reason));
    else if (strategy)
        conclude_from_strategy(&result, property, strategy, solution.answer);
    else if (solution.answer == ANSWER_NO_RUN && existential)
        result_conclude(&result, VERDICT_FAILS, "no traces satisfy the formula");
    else if (solution.answer == ANSWER_NO_RUN)
        result_conclude(&result, VERDICT_HOLDS, "no traces violate the formula");
    else if (!shown)
        result_conclude(&result, VERDICT_UNKNOWN,
                        "the traces that were found take too long to repeat and cannot be replayed");
    else if (existential)
        result_conclude(&result, VERDICT_HOLDS, "these traces satisfy the formula");
    else
        result_conclude(&result, VERDICT_FAILS, "these traces violate the formula");
    solution_free(&solution);
    product_free(&product);
    return result;
}
