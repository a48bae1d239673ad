// Ways to answer one case of a question with the safety engines.
#ifndef HYPERLIVE_ENGINE_TACTICS_H
#define HYPERLIVE_ENGINE_TACTICS_H

#include "engine/engine.h"

// That an observer is never bad within one case.
typedef struct {
    Observer observer;
    Safety observed; // the question's circuit with the observer, and the case's selector literals as constraints
    Lits invariant;  // as in a Finding
} CaseProof;

typedef struct {
    Answer answer;
    Run lasso;
    CaseProof proof;
} CaseFinding;

void case_proof_free(CaseProof *proof);

// Goes on until it has an answer or the worker expires; it may also give up.
typedef CaseFinding Tactic(const Question *question, uint32_t index, const Worker *worker);

// Shows that no run reaches the goal, or else that none goes through the fairness more than 2, 4, 8, ... times beyond
// it, and tries to close each run that it meets instead. Every case without a lasso is proved this way in the end.
Tactic prove_by_counting;
// Decides whether a state comes back. It gives up at once where counting does the same.
Tactic prove_by_loop_detection;
// Narrows the states down to those of fair runs, as decision diagrams. If some remain, it counts until a run can be
// closed. It gives up on large circuits.
Tactic prove_by_diagrams;
// Looks for a run to the goal and tries to close it, and then for lassos of growing length. It finds one in the end
// if there is one.
Tactic search_for_lasso;
// Loop detection by ABC, whose proofs come without an invariant.
Tactic decide_with_abc;

// The latches of a lasso, which has reached the goal before its loop, may take long to repeat with the inputs: think of
// a counter. This tries for a moment to end it with a loop in which they all do.
void settle_lasso(const Question *question, Run *lasso, const Worker *worker);

#endif
