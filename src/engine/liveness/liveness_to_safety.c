// Asks for a lasso directly: an observer saves a state at a step of its choice, and is bad when that state comes back
// after a round through the fairness (Biere, Artho and Schuppan, "Liveness checking as safety checking", FMICS 2002).
// A finite system with a fair run has such a lasso, so there is none if the observer is never bad.
//
// Only the latches that constraints and fairness depend on are compared. The inputs of the loop can then be repeated
// for ever, whatever the other latches do.
#include "engine/liveness/algorithms.h"

static Observer loop_observer(const Case *part) {
    Lits choices = question_case(part->question, part->index);
    Observer observer = observer_for_loops(part->question, &choices);
    RELEASE(choices);
    return observer;
}

static CaseFinding detect_loops(const Case *part, Observer observer, const Worker *worker) {
    worker_log(worker, "asking for a loop in %u latches", observer.compared.size);
    return case_observe(part, observer, worker);
}

CaseFinding liveness_to_safety(const Case *part, const Worker *worker) {
    return detect_loops(part, loop_observer(part), worker);
}

CaseFinding liveness_to_safety_if_needed(const Case *part, const Worker *worker) {
    Observer observer = loop_observer(part);
    return observer.compared.size ? detect_loops(part, observer, worker) : (CaseFinding){0};
}
