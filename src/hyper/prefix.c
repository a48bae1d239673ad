#include "hyper/prefix.h"

#include "certify/extension.h"
#include "circuit/aiger_write.h"
#include "engine/extension.h"
#include "evidence/evaluate.h"
#include "evidence/witness.h"
#include "hyper/minimise.h"

// For the rule of the minimised run, beyond what the engines have taken.
static const Effort RULE_EFFORT = 500 * MEGATICKS;

static void record(Result *result, const Property *property, const Product *product, Run *run, Lit formula) {
    Runs runs = {0};
    product_split_lasso(product, property, run, &runs);
    result->timeline = timeline_record(property, &runs, &(Lits){&formula, 1, 1}, LONGEST_TIMELINE);
    result->shown_traces = runs.size;
    runs_free(&runs);
}

bool prefix_conclude(Result *result, const Property *property, const Product *product, Run *run, Lit formula,
                     Effort taken, const Worker *worker) {
    Worker overtime = worker_in_overtime(worker);
    Run small = run_prefix(run, run->length);
    minimise_lasso(property, product, &small, taken, worker);
    Worker share = worker_within(&overtime, RULE_EFFORT + taken);
    Rule rule = {0};
    if (find_extension(&product->question, &small, &rule, &share))
        SWAP(small, *run);
    run_free(&small);
    Worker last = worker_within(&overtime, 4 * (RULE_EFFORT + taken));
    if (!rule.circuit && !find_extension(&product->question, run, &rule, &last))
        return false;
    bool holds = !extension_fault(&product->question, run, &rule, &overtime);
    if (holds)
        record(result, property, product, run, formula);
    if (holds ? evaluate_on_timeline(property->formulas, formula, &result->timeline) == TRUTH_NO
              : !worker_expired(&overtime))
        worker_fail(worker, "a prefix that the engine found does not replay");
    witness_print_run(&result->prefix, run);
    PUSH(rule.moves, rule.set);
    aiger_write(&result->rule, &(AigerFile){.circuit = rule.circuit, .outputs = rule.moves});
    rule_free(&rule);
    return holds;
}

void prefix_show(Result *result, const Property *property, const Product *product, Run *run, const Worker *worker) {
    worker_in_overtime(worker);
    record(result, property, product, run, property->body);
    Blame blame = blame_find(property, &result->timeline);
    if (blame.kind == BLAME_NONE) {
        result->shown_traces = 0;
        return;
    }
    Text reason = {0};
    text_print(
        &reason,
        "these steps violate the formula, but it is open whether they can go on for ever within its premises: %s",
        text_string(&result->reason));
    SWAP(reason, result->reason);
    RELEASE(reason);
}
