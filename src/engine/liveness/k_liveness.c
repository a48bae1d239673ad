// Shows that there is no fair run by bounding how often a run can go through the fairness. This is k-liveness (Claessen
// and Sörensson, "A liveness checking algorithm that counts", FMCAD 2012). A fair run completes any number of rounds,
// so it is sound to conclude from one bound; and in a finite system without a fair run some bound holds.
//
// We depart from the paper in three ways. Rounds count only beyond the goal, so that bound 0 is plain safety. The bound
// is multiplied, and each one gets a fresh engine. And a run that exceeds a bound is tried as the stem of a lasso.
#include "engine/liveness/algorithms.h"

// Closing a run may take this much, and as much again as finding it did.
static const Effort CLOSING_EFFORT = 4 * MEGATICKS;

bool try_rounds(const Case *part, uint32_t rounds, CaseFinding *finding, const Worker *worker) {
    Effort started = effort_spent();
    Worker observer = rounds ? *worker : worker_keeping_depth(worker);
    if (rounds)
        worker_log(worker, "asking for %u rounds beyond the goal", rounds);
    *finding = case_observe(part, (Observer){OBSERVE_ROUNDS, rounds, {0}}, &observer);
    if (finding->answer != ANSWER_RUN)
        return true;
    uint32_t steps = finding->lasso.length;
    bool closed = close_run(part->question, &finding->lasso, CLOSING_EFFORT + effort_spent() - started, worker);
    worker_log(worker, "a run of %u steps %s to a lasso", steps, closed ? "was closed" : "could not be closed");
    return closed;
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
