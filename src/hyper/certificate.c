// A certificate is a witness circuit (Yu, Biere and Heljanko, "Progress in certifying hardware model checking results",
// CAV 2021): the observed product itself, with "the invariant fails" added to its bad states. The invariants of the
// cases are joined, each under the condition that the run belongs to its case.
#include "hyper/certificate.h"

#include "circuit/aiger_write.h"
#include "circuit/copy.h"
#include "hyper/congruences.h"

// The observer's own inputs and latches follow the question's in the proof, and start at `first` in the safety circuit.
static void add_invariant(Safety *safety, const Question *question, const CaseProof *proof, ObservedCase first,
                          Lit *invariant) {
    const Circuit *observed = proof->observed.circuit;
    const Circuit *own = question->circuit;
    Circuit *circuit = safety->circuit;
    Copy copy = copy_begin(observed, circuit);
    for (uint32_t i = 0; i < observed->inputs.size; i++)
        copy_bind(&copy, observed->inputs.items[i],
                  circuit->inputs.items[i < own->inputs.size ? i : i - own->inputs.size + first.input]);
    for (uint32_t i = 0; i < observed->latches.size; i++)
        copy_bind(&copy, observed->latches.items[i].lit,
                  circuit->latches.items[i < own->latches.size ? i : i - own->latches.size + first.latch].lit);
    EACH (lemma, proof->invariant)
        *invariant = circuit_and(circuit, *invariant, circuit_implies(circuit, first.is_case, copy_lit(&copy, *lemma)));
    copy_free(&copy);
}

Certificate certificate_of(const Question *question, Solution *solution) {
    Certificate certificate = {0};
    EACH (proof, solution->proofs) {
        PUSH(certificate.observers, proof->observer);
        proof->observer = (Observer){0};
    }
    ObservedCase *cases = NEW(ObservedCase, solution->proofs.size);
    Safety safety = question_observed(question, &certificate.observers, cases);
    aiger_write(&certificate.product, &(AigerFile){.circuit = safety.circuit, .bad = {&safety.bad, 1, 1}});
    Lit invariant = LIT_TRUE;
    for (uint32_t i = 0; i < solution->proofs.size; i++)
        add_invariant(&safety, question, &solution->proofs.items[i], cases[i], &invariant);
    invariant = with_congruences(safety.circuit, &question->twins, invariant);
    Lit bad = circuit_or(safety.circuit, safety.bad, lit_not(invariant));
    aiger_write(&certificate.witness, &(AigerFile){.circuit = safety.circuit, .bad = {&bad, 1, 1}});
    for (uint32_t i = 0, inputs = safety.circuit->inputs.size; i < inputs + safety.circuit->latches.size; i++)
        text_print(&certificate.witness, "%c%u = %u\n", i < inputs ? 'i' : 'l', i < inputs ? i : i - inputs, 2 * i + 2);
    text_print(&certificate.witness, "c\nWITNESS b0 product.aig\n");
    circuit_free(safety.circuit);
    free(cases);
    return certificate;
}

void certificate_free(Certificate *certificate) {
    observers_free(&certificate->observers);
    RELEASE(certificate->product);
    RELEASE(certificate->witness);
}
