// Shows that there is no fair run by bounding how often a run can go through the fairness. This is k-liveness (Claessen
// and Sörensson, "A liveness checking algorithm that counts", FMCAD 2012). A fair run completes any number of rounds,
// so it is sound to conclude from one bound; and in a finite system without a fair run some bound holds.
//
// We depart from the paper in three ways. Rounds count only beyond the goal, so that bound 0 is plain safety. The bound
// is multiplied, and each one gets a fresh engine. And a run that exceeds a bound is tried as the stem of a lasso.
#include "engine/extension.h"
#include "engine/liveness/algorithms.h"

// Closing a run may take this much, and as much again as finding it did.
static const Effort CLOSING_EFFORT = 4 * MEGATICKS;
// A lasso is easier to check than a rule, so it is waited for this long.
static const Effort LASSO_PATIENCE = 400 * MEGATICKS;
static const Effort EXTENDING_EFFORT_PER_NODE = 20000;

// A run that goes on for ever is part of a lasso, but that may be too long to find.
static bool close_or_extend(const Question *question, Run *run, Effort effort, const Worker *worker) {
    Worker extender = worker_within(worker, effort + EXTENDING_EFFORT_PER_NODE * question->circuit->nodes.size);
    if (close_run(question, run, MIN(effort, LASSO_PATIENCE), worker))
        return true;
    bool extends = find_extension(question, run, NULL, &extender);
    Effort more = extends ? LASSO_PATIENCE : effort;
    return (more > MIN(effort, LASSO_PATIENCE) && close_run(question, run, more, worker)) || extends;
}

bool try_rounds(const Case *part, uint32_t rounds, CaseFinding *finding, const Worker *worker) {
    const Question *question = part->question;
    Effort started = effort_spent();
    Worker observer = rounds ? *worker : worker_keeping_depth(worker);
    if (rounds)
        worker_log(worker, "asking for %u rounds beyond the goal", rounds);
    *finding = case_observe(part, (Observer){OBSERVE_ROUNDS, rounds, {0}}, &observer);
    if (finding->answer != ANSWER_RUN || question->wanted == WANTS_PREFIX)
        return true;
    Run *run = &finding->lasso;
    uint32_t steps = run->length;
    Effort effort = CLOSING_EFFORT + effort_spent() - started;
    bool may_extend = !rounds && question->wanted == WANTS_EXTENSIBLE;
    bool goes_on =
        may_extend ? close_or_extend(question, run, effort, worker) : close_run(question, run, effort, worker);
    worker_log(worker, "a run of %u steps %s", steps,
               !goes_on                ? "could not be closed to a lasso"
               : run->loop == NO_INDEX ? "goes on by a rule"
                                       : "was closed to a lasso");
    finding->answer = goes_on ? ANSWER_RUN : ANSWER_UNKNOWN;
    if (goes_on || (may_extend && !question->circuit->fairness.size))
        return true;
    run_free(run);
    return false;
}

CaseFinding count_rounds(const Case *part, uint32_t growth, const Worker *worker) {
    for (uint32_t rounds = 2; !worker_expired(worker); rounds *= growth) {
        CaseFinding finding;
        if (try_rounds(part, rounds, &finding, worker))
            return finding;
    }
    return (CaseFinding){0};
}

CaseFinding k_liveness(const Case *part, const Worker *worker) { return count_rounds(part, 2, worker); }
