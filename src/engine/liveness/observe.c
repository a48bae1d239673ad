// Puts an observer on one case of a question, and maps back what a safety engine finds out about it.
#include "engine/liveness/algorithms.h"
#include "engine/simplify.h"

void case_proof_free(CaseProof *proof) {
    RELEASE(proof->observer.compared);
    circuit_free(proof->observed.circuit);
    RELEASE(proof->invariant);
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
        result.lasso = observed_lasso(question, circuit, observation.in_loop, &finding.run);
    if (finding.answer != ANSWER_NO_RUN) {
        case_proof_free(&result.proof);
        result.proof = (CaseProof){0};
    }
    finding_free(&finding);
    return result;
}
