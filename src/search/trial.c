// Here the searches have their strategies checked: first that a strategy is causal, and then that the product which it
// drives has no losing run. hyper/direct.c does the same for given strategies and for certificates.
#include "search/trial.h"

#include "logic/causality.h"
#include "logic/strategy.h"
#include "product/claim.h"

Trial trial_find(const Property *property, const Strategy *strategy, Lit formula, const Worker *worker) {
    Worker quiet = *worker;
    quiet.quiet = true;
    Product product = product_build(property, strategy, formula);
    Solution solution = solve_here(&product.question, &quiet);
    Trial trial = {solution.answer, {0}};
    if (solution.answer == ANSWER_RUN && !product_split_lasso(&product, property, &solution.lasso, &trial.runs))
        trial.answer = ANSWER_UNKNOWN;
    solution_free(&solution);
    product_free(&product);
    return trial;
}

Trial trial_play(const Property *property, const Strategy *strategy, const Worker *worker) {
    if (!strategy_is_causal(property, strategy))
        worker_fail(worker, "a strategy that was found is not causal");
    return trial_find(property, strategy, claim_sought(property, strategy), worker);
}

Answer trial_in_parallel(const Property *property, const Strategy *strategy, const Worker *worker) {
    assert(strategy_is_causal(property, strategy));
    Product product = product_build(property, strategy, claim_sought(property, strategy));
    Solution solution = solve_in_parallel(&product.question, ENGINE_NATIVE, false, worker);
    Answer answer = solution.answer;
    solution_free(&solution);
    product_free(&product);
    return answer;
}

void trial_confirm(const Property *property, Bounds bounds, Strategy **strategy, const Worker *worker) {
    Trial trial =
        strategy_is_within(property, *strategy, bounds) ? trial_play(property, *strategy, worker) : (Trial){0};
    if (trial.answer == ANSWER_RUN)
        worker_fail(worker, "a strategy that was built to win loses");
    if (trial.answer != ANSWER_NO_RUN) {
        strategy_free(*strategy);
        *strategy = NULL;
    }
}

static bool same_inputs(const void *runs, uint32_t a, uint32_t b) {
    EACH (run, *(const Runs *)runs) {
        if (memcmp(run_step(run, a), run_step(run, b), run->width) != 0)
            return false;
    }
    return true;
}

Strategy *strategy_of_runs(const Property *property, const Runs *runs) {
    Strategy *strategy = strategy_new();
    Runs outermost = {runs->items, property_outermost(property), runs->capacity};
    uint32_t loop = runs->items[0].loop;
    uint32_t length = runs->items[0].length;
    lasso_tighten(&loop, &length, same_inputs, &outermost);
    Lits clock = circuit_lasso_clock(strategy->circuit, length, loop);
    Moves targets = strategy_open_targets(property, NULL);
    EACH (move, targets) {
        if (move->trace >= outermost.size)
            continue;
        const Run *run = &runs->items[move->trace];
        const Node *node = circuit_node(property->quantifiers.items[move->trace].model->circuit, move->target);
        bool is_input = node->kind == NODE_INPUT;
        bool first = is_input ? run_step(run, 0)[node->index] : run->initial.items[node->index];
        for (uint32_t step = 1; is_input && step < length; step++) {
            if (run_step(run, step)[node->index] != first)
                move->value = circuit_or(strategy->circuit, move->value, clock.items[step]);
        }
        PUSH(strategy->moves, (Move){move->trace, move->target, lit_not_if(move->value, first)});
    }
    RELEASE(targets);
    RELEASE(clock);
    return strategy;
}
