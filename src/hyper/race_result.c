#include "hyper/race_result.h"

#include "hyper/direct.h"
#include "product/claim.h"
#include "search/trial.h"

void race_result_pack(const RaceResult *found, const Property *const *sides, Text *to) {
    bool has_strategy = found->strategy;
    PACK(to, found->negated);
    PACK(to, found->is_candidate);
    PACK(to, found->is_exact);
    PACK(to, has_strategy);
    PACK(to, found->runs.size);
    EACH (run, found->runs)
        run_pack(run, to);
    if (has_strategy)
        strategy_pack(sides[found->negated], found->strategy, to);
}

RaceResult race_result_unpack(const Property *const *sides, const Text *from) {
    Unpacker unpacker = unpacker_of(from);
    RaceResult found = {0};
    bool has_strategy = false;
    uint32_t runs = 0;
    UNPACK(&unpacker, found.negated);
    UNPACK(&unpacker, found.is_candidate);
    UNPACK(&unpacker, found.is_exact);
    UNPACK(&unpacker, has_strategy);
    UNPACK(&unpacker, runs);
    while (runs--)
        PUSH(found.runs, run_unpack(&unpacker));
    if (has_strategy)
        found.strategy = strategy_unpack(sides[found.negated], &unpacker);
    return found;
}

// The outermost traces that a strategy which sees nothing of the others produces.
static void show_outermost(Result *result, const Property *side, const Worker *worker) {
    Lit are_traces = claim_outermost_are_traces(side);
    Trial trial = trial_find(side, result->strategy, are_traces, worker);
    Runs outermost = {trial.runs.items, property_outermost(side), trial.runs.capacity};
    if (trial.answer == ANSWER_RUN)
        result_replay(result, side, &outermost, are_traces, worker);
    runs_free(&trial.runs);
}

static void describe(Result *result, const Property *side, bool negated) {
    result->verdict = negated ? VERDICT_FAILS : VERDICT_HOLDS;
    if (result->shown_traces && (LAST(side->quantifiers).block == 1 || !result->strategy)) {
        text_print(&result->reason, negated ? "these traces have no partner, of any length"
                                            : "these traces satisfy the formula, whatever the others are");
    } else if (result->strategy) {
        text_print(&result->reason, "a strategy %swith ", negated ? "for the negation " : "");
        strategy_describe(&result->reason, side, result->strategy);
        text_print(&result->reason, " wins every play");
    } else if (side->quantifiers.items[0].existential) {
        result_conclude(result, VERDICT_UNKNOWN,
                        "the traces that were found take too long to repeat and cannot be replayed");
    } else {
        text_print(&result->reason, "the exact procedure shows that no traces %s the formula",
                   negated ? "satisfy" : "violate");
    }
}

// False if the engine that the user chose cannot confirm the strategy; `result` then says why.
static bool check_again(Result *result, const Property *side, const CheckOptions *options, const Worker *worker) {
    Result second = check_directly(side, result->strategy, options, worker);
    if (second.shown_traces)
        worker_fail(worker, "a strategy that was found loses when it is checked again");
    bool confirmed = second.verdict == VERDICT_HOLDS || options->engine != ENGINE_ABC;
    if (confirmed) {
        SWAP(result->certificate, second.certificate);
    } else {
        SWAP(*result, second);
    }
    result_free(&second);
    return confirmed;
}

Result race_result_accept(RaceResult *found, const Property *side, const CheckOptions *options, const Worker *worker) {
    Worker overtime = worker_in_overtime(worker);
    worker = &overtime;
    Result result = {.strategy = found->strategy, .strategy_was_found = found->strategy};
    bool needs_check = result.strategy && (options->engine == ENGINE_ABC || options->wants_evidence);
    if (!needs_check || check_again(&result, side, options, worker)) {
        if (found->runs.size)
            result_replay(&result, side, &found->runs, claim_outermost_are_traces(side), worker);
        else if (side->quantifiers.items[0].existential)
            show_outermost(&result, side, worker);
        describe(&result, side, found->negated);
    }
    runs_free(&found->runs);
    return result;
}
