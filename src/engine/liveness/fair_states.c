// Turns the fixed point of reach/emerson_lei.c into a proof that k-liveness could have given, so that one kind of
// certificate serves both. Each pass of the fixed point becomes one round of the counting observer, and the invariant
// says that a run which has come so far is in that pass's SCC hull.
#include "engine/liveness/algorithms.h"
#include "engine/reach/reach.h"
#include "engine/simplify.h"

static Finding isolated_fair_states(Safety *safety, const Worker *worker) {
    return reach_isolated(reach_fair_states, safety, worker);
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

// An input that simplification has tied to a latch outside the cone need not repeat with the loop.
static bool is_lasso_of(const Question *question, const Run *lasso) {
    Simulator simulator = simulator_begin(question->circuit, NULL, lasso);
    bool accepts = question_accepts(question, lasso, &simulator);
    simulator_free(&simulator);
    return accepts;
}

CaseFinding narrow_fair_states(const Case *part, const Worker *worker) {
    const Question *question = part->question;
    Circuit *circuit = case_circuit(part);
    EACH (fair, question->circuit->fairness)
        PUSH(circuit->fairness, circuit_and(circuit, question->goal, *fair));
    EXTEND(circuit->fairness, 1, question->goal);
    worker_log(worker, "narrowing down the states of fair runs");
    Finding finding = simplify_then(isolated_fair_states, &(Safety){circuit, LIT_TRUE}, worker);
    CaseFinding result = {.answer = finding.answer};
    if (finding.answer == ANSWER_NO_RUN)
        result.proof = proof_by_hulls(question, circuit, &finding);
    else
        circuit_free(circuit);
    if (finding.answer == ANSWER_RUN && is_lasso_of(question, &finding.run))
        SWAP(result.lasso, finding.run);
    finding_free(&finding);
    return result.answer == ANSWER_NO_RUN || result.lasso.length ? result : count_rounds(part, 4, worker);
}
