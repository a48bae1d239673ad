// Answers a question with the portfolio of engines, case by case.
#ifndef HYPERLIVE_ENGINE_SOLVE_H
#define HYPERLIVE_ENGINE_SOLVE_H

#include "engine/liveness/liveness.h"

typedef enum { ENGINE_NATIVE, ENGINE_ABC } EngineChoice;

typedef struct {
    Answer answer;
    Run lasso;               // as in a CaseFinding
    ARRAY(CaseProof) proofs; // by case, for ANSWER_NO_RUN, if they were asked for
    Text reason;             // for ANSWER_UNKNOWN
    uint32_t depth;          // for ANSWER_UNKNOWN: no run reaches the goal within so many steps; 0 if that is not known
} Solution;

void solution_free(Solution *solution);

// The engines race in worker processes, until the run's limits.
Solution solve_in_parallel(const Question *question, EngineChoice engine, bool with_proofs, const Worker *worker);

// Bounded model checking alone, for runs that reach the goal within so many steps. It never answers ANSWER_NO_RUN.
Solution solve_within(const Question *question, uint32_t steps, const Worker *worker);

// The native engines take turns in this process, until the worker expires.
Solution solve_here(const Question *question, const Worker *worker);
// One such turn, for a caller that has growing turns of its own. The engines share the effort.
Answer solve_in_one_turn(const Question *question, Effort effort, const Worker *worker);

#endif
