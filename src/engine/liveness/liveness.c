// The members of the portfolio: which safety engine goes with which algorithm.
#include "engine/abc.h"
#include "engine/bounded.h"
#include "engine/equivalence/merge.h"
#include "engine/ic3/ic3.h"
#include "engine/liveness/algorithms.h"
#include "engine/reach/reach.h"
#include "engine/simplify.h"
#include "engine/taint/taint.h"

static Finding simplified_ic3(Safety *safety, const Worker *worker) { return simplify_then(ic3, safety, worker); }

static Finding merged_ic3(Safety *safety, const Worker *worker) { return merge_then(simplified_ic3, safety, worker); }

static Finding tainted_ic3(Safety *safety, const Worker *worker) { return taint_then(ic3, safety, worker); }

static Finding isolated_forward(Safety *safety, const Worker *worker) {
    return reach_isolated(reach_forward, safety, worker);
}

const LivenessEngine K_LIVENESS_BY_IC3 = {"IC3", merged_ic3, true, k_liveness};
const LivenessEngine IC3_ON_TAINTS = {"IC3 on taints", tainted_ic3, true, NULL};
const LivenessEngine BOUNDED_MODEL_CHECKING = {"bounded model checking", bounded_search, true, liveness_to_safety};
const LivenessEngine DECISION_DIAGRAMS = {"decision diagrams", isolated_forward, true, narrow_fair_states};
const LivenessEngine LIVENESS_TO_SAFETY_BY_IC3 = {"IC3 on loops", merged_ic3, false, liveness_to_safety_if_needed};
const LivenessEngine LIVENESS_TO_SAFETY_BY_ABC = {"ABC", abc_engine, false, liveness_to_safety};

CaseFinding liveness_resume(const LivenessEngine *liveness, const Question *question, uint32_t index,
                            const Worker *worker) {
    bool can = liveness->algorithm && question->wanted != WANTS_PREFIX;
    return can ? with_stabilising_constraints(liveness->algorithm, &(Case){question, index, liveness->engine}, worker)
               : (CaseFinding){0};
}

CaseFinding liveness_solve(const LivenessEngine *liveness, const Question *question, uint32_t index,
                           const Worker *worker) {
    CaseFinding finding;
    if (liveness->tries_goal_first && try_rounds(&(Case){question, index, liveness->engine}, 0, &finding, worker))
        return finding;
    return liveness_resume(liveness, question, index, worker);
}
