// Without alternation, a formula is a question about single runs of the self-composition (Barthe, D'Argenio and Rezk,
// CSFW 2004; on circuits, Finkbeiner, Rabe and Sánchez, CAV 2015). The same is true once a strategy drives the
// existential copies, so this is also where a given strategy is checked, and where a found one gets its certificate. A
// run that the engines return is believed only after it has been replayed on the models.
#include "hyper/direct.h"

#include "evidence/evaluate.h"
#include "evidence/strategy_file.h"
#include "evidence/subject.h"
#include "hyper/lemmas.h"
#include "hyper/minimise.h"
#include "hyper/prefix.h"
#include "product/claim.h"
#include "spec/binding/positions.h"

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
        return;
    }
    result_conclude(result, VERDICT_UNKNOWN, "the given strategy loses, which does not refute the property");
    Moves open = strategy_open_targets(property, strategy);
    if (open.size)
        text_print(&result->reason, "; what it leaves open was chosen against it");
    text_print(&result->reason, "%s", positions_hint_for_strategy(property));
    RELEASE(open);
}

static Result decide(const Property *property, const Strategy *strategy, CheckOptions options, const Worker *worker) {
    bool existential = !strategy && property->quantifiers.items[0].existential;
    Lits lemmas = {0};
    Result result = {0};
    Product product = product_of_claim(property, strategy, &lemmas);
    product.question.wanted = strategy ? WANTS_LASSO : WANTS_EXTENSIBLE;
    Effort started = effort_spent();
    Solution solution = options.depth == NO_INDEX
                            ? solve_with_lemmas(&product.question, property, &lemmas, options.engine,
                                                options.wants_evidence, &result.warnings, worker)
                            : solve_within(&product.question, options.depth + 1, worker);
    Lit replayed = lit_not_if(claim_body(property), !existential);
    result.depth = strategy || existential ? 0 : solution.depth;
    if (solution.answer != ANSWER_UNKNOWN)
        worker_in_overtime(worker);
    Effort taken = effort_spent() - started;
    bool is_prefix = solution.lasso.loop == NO_INDEX;
    if (solution.answer == ANSWER_RUN && !strategy && !is_prefix)
        minimise_lasso(property, &product, &solution.lasso, taken, worker);
    bool shown = solution.answer == ANSWER_RUN &&
                 (is_prefix ? prefix_conclude(&result, property, &product, &solution.lasso, replayed, taken, worker)
                            : replay_lasso(&result, property, &product, &solution.lasso, replayed, worker));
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
    if (solution.answer == ANSWER_UNKNOWN && solution.lasso.length && !existential)
        prefix_show(&result, property, &product, &solution.lasso, worker);
    if (solution.answer == ANSWER_NO_RUN && options.wants_evidence)
        result.certificate = certificate_of(&product.question, &solution);
    RELEASE(lemmas);
    solution_free(&solution);
    product_free(&product);
    return result;
}

// On the subject that `certify` will build. Its product is the same for a property and for its negation.
static Result decide_with_evidence(const Property *property, const Strategy *strategy, const Worker *worker) {
    Aiger circuit = strategy ? strategy_file_contents(property, strategy) : (Aiger){0};
    Diagnostics diagnostics = {0};
    Property *subject = subject_new(property, false, strategy ? &circuit : NULL, &diagnostics);
    if (!subject)
        worker_fail(worker, "the circuit of a strategy does not fit its property");
    Result result = decide(subject, subject->given, (CheckOptions){.wants_evidence = true, .depth = NO_INDEX}, worker);
    property_free(subject);
    diagnostics_free(&diagnostics);
    aiger_free(&circuit);
    return result;
}

// ABC gives no invariant, so the native engine has to prove it once more.
static void add_evidence(Result *result, const Property *property, const Strategy *strategy, const Worker *worker) {
    Worker overtime = worker_in_overtime(worker);
    Result native = decide_with_evidence(property, strategy, &overtime);
    if (native.shown_traces)
        worker_fail(worker, "the engines disagree");
    SWAP(result->certificate, native.certificate);
    result_free(&native);
}

Result check_directly(const Property *property, const Strategy *strategy, const CheckOptions *options,
                      const Worker *worker) {
    bool at_once = options->wants_evidence && options->engine == ENGINE_NATIVE && options->depth == NO_INDEX;
    CheckOptions plain = *options;
    plain.wants_evidence = false;
    Result result =
        at_once ? decide_with_evidence(property, strategy, worker) : decide(property, strategy, plain, worker);
    if (options->wants_evidence && !at_once && result.verdict != VERDICT_UNKNOWN && !result.shown_traces)
        add_evidence(&result, property, strategy, worker);
    if (strategy && result.verdict == VERDICT_HOLDS)
        result.strategy = strategy_clone(strategy);
    return result;
}
