// Puts an observer on one case of a question, and maps back what a safety engine finds out about it.
#include "engine/liveness/algorithms.h"
#include "engine/simplify.h"

void case_proof_free(CaseProof *proof) {
    RELEASE(proof->observer.compared);
    circuit_free(proof->observed.circuit);
    RELEASE(proof->invariant);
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

Circuit *case_circuit(const Case *part) {
    Circuit *circuit = circuit_clone(part->question->circuit);
    Lits choices = question_case(part->question, part->index);
    APPEND(circuit->constraints, choices.items, choices.size);
    RELEASE(choices);
    RELEASE(circuit->fairness);
    return circuit;
}

CaseFinding case_observe(const Case *part, Observer observer, const Worker *worker) {
    const Question *question = part->question;
    Circuit *circuit = case_circuit(part);
    Observation observation = observer_attach(&observer, question, circuit);
    CaseFinding result = {.proof = {observer, {circuit, observation.bad, question->twins}, {0}}};
    Finding finding = simplify_then(part->engine, &result.proof.observed, worker);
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
