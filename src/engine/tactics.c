#include "engine/tactics.h"

#include "engine/abc.h"
#include "engine/bounded.h"
#include "engine/equivalence/merge.h"
#include "engine/ic3/ic3.h"
#include "engine/reach/reach.h"
#include "engine/simplify.h"

// Closing a run may take this long, or as long as finding it did.
static const double CLOSING_SECONDS = 0.004;
// For a small circuit; a large one gets more.
static const double SETTLING_SECONDS = 0.05;
enum { SETTLING_STEPS = 16 };

void case_proof_free(CaseProof *proof) {
    RELEASE(proof->observer.compared);
    circuit_free(proof->observed.circuit);
    RELEASE(proof->invariant);
}

static Finding simplified_ic3(Safety *safety, const Worker *worker) { return simplify_then(ic3, safety, worker); }

static Finding merged_ic3(Safety *safety, const Worker *worker) { return merge_then(simplified_ic3, safety, worker); }

static Finding rings_apart(Safety *safety, const Worker *worker) {
    return reach_isolated(reach_forward, safety, worker);
}

static Finding hulls_apart(Safety *safety, const Worker *worker) {
    return reach_isolated(reach_fair_states, safety, worker);
}

// The question's part of a run of the observed circuit, as a lasso if the observer has seen one.
static Run unobserved_run(const Question *question, const Circuit *observed, Lit in_loop, const Run *run) {
    Run own = run_new(question->circuit, 0);
    memcpy(own.initial.items, run->initial.items, own.initial.size);
    for (uint32_t step = 0; step < run->length; step++)
        memcpy(run_add_step(&own), run_step(run, step), own.width);
    if (in_loop == LIT_NONE)
        return own;
    Simulator simulator = simulator_begin(observed, &(Lits){&in_loop, 1, 1}, run);
    for (uint32_t step = 0; step < run->length && own.loop == NO_INDEX; step++) {
        simulator_step(&simulator, run_step(run, step));
        if (simulator_value(&simulator, in_loop) == TRUTH_YES)
            own.loop = step;
    }
    assert(own.loop != NO_INDEX);
    simulator_free(&simulator);
    return own;
}

// Without fairness.
static Circuit *circuit_of_case(const Question *question, uint32_t index) {
    Circuit *circuit = circuit_clone(question->circuit);
    Lits choices = question_case(question, index);
    APPEND(circuit->constraints, choices.items, choices.size);
    RELEASE(choices);
    RELEASE(circuit->fairness);
    return circuit;
}

// Takes over the observer. With OBSERVE_ROUNDS the "lasso" is only a finite run.
static CaseFinding observe(const Question *question, uint32_t index, Observer observer, Engine *engine,
                           const Worker *worker) {
    Circuit *circuit = circuit_of_case(question, index);
    Observation observation = observer_attach(&observer, question, circuit);
    CaseFinding result = {.proof = {observer, {circuit, observation.bad}, {0}}};
    Finding finding = simplify_then(engine, &result.proof.observed, worker);
    result.answer = finding.answer;
    SWAP(result.proof.invariant, finding.invariant);
    if (finding.answer == ANSWER_RUN)
        result.lasso = unobserved_run(question, circuit, observation.in_loop, &finding.run);
    if (finding.answer != ANSWER_NO_RUN) {
        case_proof_free(&result.proof);
        result.proof = (CaseProof){0};
    }
    finding_free(&finding);
    return result;
}

static Observer loops_of(const Question *question, uint32_t index) {
    Lits choices = question_case(question, index);
    Observer observer = observer_for_loops(question, &choices);
    RELEASE(choices);
    return observer;
}

// Appends to the finite run a lasso of `rest` that the observer, which is taken over, sees. False if time runs out.
static bool append_lasso(const Question *rest, Observer observer, Run *run, const Worker *worker) {
    CaseFinding tail = observe(rest, 0, observer, bounded_search, worker);
    if (tail.answer == ANSWER_RUN)
        run->loop = run->length + tail.lasso.loop;
    for (uint32_t step = 0; step < tail.lasso.length; step++)
        memcpy(run_add_step(run), run_step(&tail.lasso, step), run->width);
    run_free(&tail.lasso);
    case_proof_free(&tail.proof);
    return tail.answer == ANSWER_RUN;
}

// Turns the finite run into a lasso, or else frees it.
static bool close_run(const Question *question, Run *run, double started, const Worker *worker) {
    Worker closer = worker_within(worker, CLOSING_SECONDS + worker_clock(worker) - started);
    Question rest = question_after(question, run);
    bool closed = append_lasso(&rest, loops_of(&rest, 0), run, &closer);
    if (!closed)
        run_free(run);
    question_free(&rest);
    return closed;
}

void settle_lasso(const Question *question, Run *lasso, const Worker *worker) {
    if (run_close(lasso, question->circuit, NULL, 2 * lasso->length - lasso->loop + SETTLING_STEPS))
        return;
    Run run = run_prefix(lasso, lasso->loop);
    Question rest = question_after(question, &run);
    Observer observer = {.kind = OBSERVE_LOOP};
    while (observer.compared.size < rest.circuit->latches.size)
        PUSH(observer.compared, observer.compared.size);
    Worker settler = worker_within(worker, SETTLING_SECONDS * (1 + rest.circuit->nodes.size / 20000.0));
    if (append_lasso(&rest, observer, &run, &settler))
        SWAP(run, *lasso);
    run_free(&run);
    question_free(&rest);
}

// False if the engine has found a run through the rounds that could not be closed.
static bool try_rounds(Engine *engine, uint32_t rounds, const Question *question, uint32_t index, CaseFinding *finding,
                       const Worker *worker) {
    double started = worker_clock(worker);
    *finding = observe(question, index, (Observer){OBSERVE_ROUNDS, rounds, {0}}, engine, worker);
    return finding->answer != ANSWER_RUN || close_run(question, &finding->lasso, started, worker);
}

static CaseFinding count_with(Engine *engine, uint32_t growth, const Question *question, uint32_t index,
                              const Worker *worker) {
    for (uint32_t rounds = 2; !worker_expired(worker); rounds *= growth) {
        CaseFinding finding;
        if (try_rounds(engine, rounds, question, index, &finding, worker))
            return finding;
    }
    return (CaseFinding){0};
}

CaseFinding prove_by_counting(const Question *question, uint32_t index, const Worker *worker) {
    CaseFinding finding;
    if (try_rounds(merged_ic3, 0, question, index, &finding, worker))
        return finding;
    return count_with(merged_ic3, 2, question, index, worker);
}

// The invariant of `finding` ends with the hulls. A round holds every fairness literal, so a run is in hull j + 1 once
// it has seen that hull's literal in round j, or has finished the round. The last hull is empty, so no run finishes
// all.
static CaseProof proof_by_hulls(const Question *question, Circuit *circuit, Finding *finding) {
    uint32_t rounds = finding->passes.size;
    uint32_t first_seen = circuit->latches.size;
    uint32_t first_done = first_seen + question->circuit->fairness.size;
    CaseProof proof = {{OBSERVE_ROUNDS, rounds, {0}}, {circuit, LIT_FALSE}, finding->invariant};
    finding->invariant = (Lits){0};
    proof.observed.bad = observer_attach(&proof.observer, question, circuit).bad;
    uint32_t first_hull = proof.invariant.size - rounds;
    for (uint32_t round = 0; round < rounds; round++) {
        Lit done = round ? circuit->latches.items[first_done + round - 1].lit : LIT_TRUE;
        Lit passed = round + 1 < rounds ? circuit->latches.items[first_done + round].lit : LIT_FALSE;
        if (first_seen < first_done) {
            Lit seen = circuit->latches.items[first_seen + finding->passes.items[round]].lit;
            passed = circuit_or(circuit, passed, circuit_and(circuit, done, seen));
        }
        Lit *hull = &proof.invariant.items[first_hull + round];
        *hull = circuit_implies(circuit, passed, *hull);
    }
    return proof;
}

static CaseFinding prove_by_hulls(const Question *question, uint32_t index, const Worker *worker) {
    Circuit *circuit = circuit_of_case(question, index);
    EACH (fair, question->circuit->fairness)
        PUSH(circuit->fairness, circuit_and(circuit, question->goal, *fair));
    EXTEND(circuit->fairness, 1, question->goal);
    Finding finding = simplify_then(hulls_apart, &(Safety){circuit, LIT_TRUE}, worker);
    CaseFinding result = {.answer = finding.answer};
    if (finding.answer == ANSWER_NO_RUN)
        result.proof = proof_by_hulls(question, circuit, &finding);
    else
        circuit_free(circuit);
    finding_free(&finding);
    return result;
}

CaseFinding prove_by_diagrams(const Question *question, uint32_t index, const Worker *worker) {
    CaseFinding finding;
    if (try_rounds(rings_apart, 0, question, index, &finding, worker))
        return finding;
    finding = prove_by_hulls(question, index, worker);
    return finding.answer != ANSWER_UNKNOWN ? finding : count_with(rings_apart, 4, question, index, worker);
}

CaseFinding prove_by_loop_detection(const Question *question, uint32_t index, const Worker *worker) {
    Observer observer = loops_of(question, index);
    return observer.compared.size ? observe(question, index, observer, merged_ic3, worker) : (CaseFinding){0};
}

CaseFinding search_for_lasso(const Question *question, uint32_t index, const Worker *worker) {
    CaseFinding finding;
    if (try_rounds(bounded_search, 0, question, index, &finding, worker))
        return finding;
    return observe(question, index, loops_of(question, index), bounded_search, worker);
}

CaseFinding decide_with_abc(const Question *question, uint32_t index, const Worker *worker) {
    return observe(question, index, loops_of(question, index), abc_engine, worker);
}
