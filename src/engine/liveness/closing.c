// Continues a finite run into a lasso. The state at its end becomes the first state of a new question, in which bounded
// model checking looks for a loop. That is far easier than to search for the whole lasso at once, since a run that
// has violated a safety property can usually idle from there on. If no loop is found, nothing is concluded.
#include "engine/bounded.h"
#include "engine/liveness/algorithms.h"

// For a small circuit; a large one gets more.
static const Effort SETTLING_EFFORT = 50 * MEGATICKS;
// An operation that is under way may finish first, but the loop after it has to be short.
enum { SETTLING_STEPS = 16, LONGEST_TRANSIENT = 150, MOST_EVALUATIONS = 2000000 };

// Appends the tail, which is taken over, to the finite run. False if it is no lasso.
static bool append_lasso(Run *run, CaseFinding tail) {
    if (tail.answer == ANSWER_RUN)
        run->loop = run->length + tail.lasso.loop;
    for (uint32_t step = 0; step < tail.lasso.length; step++)
        memcpy(run_add_step(run), run_step(&tail.lasso, step), run->width);
    run_free(&tail.lasso);
    case_proof_free(&tail.proof);
    return tail.answer == ANSWER_RUN;
}

bool close_run(const Question *question, Run *run, Effort effort, const Worker *worker) {
    Worker closer = worker_within(worker, effort);
    closer.quiet = true;
    closer.horizon = 0;
    Question rest = question_after(question, run);
    bool closed = append_lasso(run, liveness_to_safety(&(Case){&rest, 0, bounded_search}, &closer));
    question_free(&rest);
    return closed;
}

void settle_lasso(const Question *question, Run *lasso, const Worker *worker) {
    uint32_t period = lasso->length - lasso->loop;
    uint32_t transient = MIN(MOST_EVALUATIONS / question->circuit->nodes.size, (uint32_t)LONGEST_TRANSIENT);
    Run run = run_prefix(lasso, lasso->length);
    run.loop = lasso->loop;
    bool is_settled =
        run_close(&run, question->circuit, NULL, lasso->length + period + MAX(transient, (uint32_t)SETTLING_STEPS)) &&
        run.length - run.loop <= 2 * period + SETTLING_STEPS;
    if (is_settled)
        SWAP(run, *lasso);
    run_free(&run);
    if (is_settled)
        return;
    run = run_prefix(lasso, lasso->loop);
    Question rest = question_after(question, &run);
    Observer observer = {.kind = OBSERVE_LOOP};
    while (observer.compared.size < rest.circuit->latches.size)
        PUSH(observer.compared, observer.compared.size);
    Worker settler = worker_within(worker, SETTLING_EFFORT * (1 + rest.circuit->nodes.size / 20000.0));
    settler.quiet = true;
    if (append_lasso(&run, case_observe(&(Case){&rest, 0, bounded_search}, observer, &settler)))
        SWAP(run, *lasso);
    run_free(&run);
    question_free(&rest);
}
