// Ways to answer one case of a question, that is, to find a fair run or to show that there is none.
#ifndef HYPERLIVE_ENGINE_LIVENESS_LIVENESS_H
#define HYPERLIVE_ENGINE_LIVENESS_LIVENESS_H

#include "engine/engine.h"

// That an observer is never bad within one case.
typedef struct {
    Observer observer;
    Safety observed; // the question's circuit with the observer, and the case's selector literals as constraints
    Lits invariant;  // as in a Finding
} CaseProof;

typedef struct {
    Answer answer;
    // It is finite if the question wants no more. With ANSWER_UNKNOWN it may be a finite run to the goal, which is
    // worth showing although nobody knows whether it goes on; the search can then be resumed.
    Run lasso;
    CaseProof proof;
} CaseFinding;

void case_proof_free(CaseProof *proof);

// One case of a question, and the safety engine that is to work on it.
typedef struct {
    const Question *question;
    uint32_t index;
    Engine *engine;
} Case;

// Turns the case into safety questions for its engine. It goes on until it has an answer or the worker expires; it may
// also give up.
typedef CaseFinding LivenessAlgorithm(const Case *part, const Worker *worker);

// A member of the portfolio.
typedef struct {
    const char *name;
    Engine *engine;
    bool tries_goal_first; // most questions are about safety, and then it is enough to ask whether a run gets there
    LivenessAlgorithm *algorithm; // null if it asks nothing else
} LivenessEngine;

// Proves every case without a lasso in the end.
extern const LivenessEngine K_LIVENESS_BY_IC3;
// For self-compositions and safety only.
extern const LivenessEngine IC3_ON_TAINTS;
// Finds a lasso in the end, if there is one.
extern const LivenessEngine BOUNDED_MODEL_CHECKING;
// Gives up on large circuits.
extern const LivenessEngine DECISION_DIAGRAMS;
// Gives up at once where it would only do what k-liveness does.
extern const LivenessEngine LIVENESS_TO_SAFETY_BY_IC3;
// Its proofs come without an invariant.
extern const LivenessEngine LIVENESS_TO_SAFETY_BY_ABC;

CaseFinding liveness_solve(const LivenessEngine *liveness, const Question *question, uint32_t index,
                           const Worker *worker);

// The same without asking for the goal alone.
CaseFinding liveness_resume(const LivenessEngine *liveness, const Question *question, uint32_t index,
                            const Worker *worker);

// The latches of a lasso, which has reached the goal before its loop, may take long to repeat with the inputs: think of
// a counter. This tries for a moment to end it with a loop in which they all do.
void settle_lasso(const Question *question, Run *lasso, const Worker *worker);

#endif
