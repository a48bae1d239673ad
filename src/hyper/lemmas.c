// Each lemma is a question of safety on the same product, and once it is proved it is a constraint for all that follow
// (McMillan, "Verification of an implementation of Tomasulo's algorithm by compositional model checking", CAV 1998). It
// then excludes no run. The invariants of all the proofs, and the lemmas, together are inductive without those
// constraints.
#include "hyper/lemmas.h"

#include "base/unicode.h"
#include "circuit/copy.h"

// A hint must not cost the verdict.
static const Effort EFFORT_FOR_LEMMA = 20000 * MEGATICKS;

// Both proofs start with the leaves of the question, and that of the lemma has no others.
static void join_proof(CaseProof *proof, const CaseProof *lemma) {
    Copy copy = copy_begin(lemma->observed.circuit, proof->observed.circuit);
    copy_bind_by_position(&copy);
    copy_lits(&copy, &lemma->invariant, &proof->invariant);
    copy_free(&copy);
}

static void warn(Text *warnings, const UserLemma *lemma, const Solution *attempt) {
    text_print(warnings, "the lemma at ");
    unicode_append_printable(warnings, lemma->place, strlen(lemma->place));
    if (attempt->answer == ANSWER_RUN)
        text_print(warnings, " is false, at step %u of a run that meets the premises so far, and is not used\n",
                   attempt->lasso.length - 1);
    else
        text_print(warnings, " could not be proved in its share of the time, and is not used\n");
}

Solution solve_with_lemmas(Question *question, const Property *property, const Lits *lemmas, EngineChoice engine,
                           bool with_proofs, Text *warnings, const Worker *worker) {
    Lits *constraints = &question->circuit->constraints;
    uint32_t given = constraints->size;
    ARRAY(Solution) proved = {0};
    for (uint32_t i = 0; i < lemmas->size; i++) {
        Question safety = *question;
        safety.goal = lit_not(lemmas->items[i]);
        safety.wanted = WANTS_PREFIX;
        Worker share = worker_in_share(worker, 1.0 / (lemmas->size - i + 1));
        share = worker_within(&share, EFFORT_FOR_LEMMA);
        Solution attempt = solve_in_parallel(&safety, ENGINE_NATIVE, with_proofs, &share);
        if (attempt.answer != ANSWER_NO_RUN) {
            warn(warnings, &property->lemmas.items[i], &attempt);
            solution_free(&attempt);
            continue;
        }
        EACH (proof, attempt.proofs)
            PUSH(proof->invariant, lemmas->items[i]);
        PUSH(*constraints, lemmas->items[i]);
        PUSH(proved, attempt);
    }
    Solution solution = solve_in_parallel(question, engine, with_proofs, worker);
    constraints->size = given;
    EACH (lemma, proved) {
        for (uint32_t index = 0; solution.answer == ANSWER_NO_RUN && index < solution.proofs.size; index++)
            join_proof(&solution.proofs.items[index], &lemma->proofs.items[index]);
        solution_free(lemma);
    }
    RELEASE(proved);
    return solution;
}
