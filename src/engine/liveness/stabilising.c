// Extracts stabilising constraints (Claessen and Sörensson, "A liveness checking algorithm that counts", FMCAD 2012),
// of the one kind that is common: a latch that some fairness literal needs, and that after the first step can only
// fall. Translations into AIGER make such a latch of a model's transition relation, and the engines would explore all
// that happens once it has fallen. On a fair run it never falls, so its next state can be a constraint.
//
// A proof under those constraints becomes one for the question itself with one more round: its lemmas hold until a
// latch falls, and from then on that latch's fairness literal is never seen in a new round. A proof about loops has to
// be found again without them.
#include "circuit/copy.h"
#include "circuit/structure.h"
#include "circuit/stuck.h"
#include "engine/liveness/algorithms.h"

typedef struct {
    Lit lit;           // of a latch
    uint32_t fairness; // the index of a literal that implies it
} Falling;

typedef struct {
    ARRAY(Falling) falling;
    Lits settled; // literals of latches that are true from the second step on
} Stabilisers;

static Lit next_of(const Circuit *circuit, Lit lit) {
    return lit_not_if(circuit_latch(circuit, lit)->next, lit_negated(lit));
}

static bool stays_false(const Circuit *circuit, const Lits *settled, Lit lit) {
    uint8_t *values = NEW(uint8_t, circuit->nodes.size);
    memset(values + 1, TRUTH_MAYBE, circuit->nodes.size - 1);
    EACH (known, *settled)
        values[lit_var(*known)] = (uint8_t)truth_of(!lit_negated(*known));
    values[lit_var(lit)] = (uint8_t)truth_of(lit_negated(lit));
    stuck_evaluate_gates(circuit, values);
    bool stays = stuck_value(values, next_of(circuit, lit)) == TRUTH_NO;
    free(values);
    return stays;
}

static Stabilisers find_stabilisers(const Circuit *circuit) {
    Stabilisers found = {0};
    EACH (latch, circuit->latches) {
        if (lit_is_constant(latch->next))
            PUSH(found.settled, lit_not_if(latch->lit, latch->next == LIT_FALSE));
    }
    Table tried = {0};
    for (uint32_t i = 0; i < circuit->fairness.size; i++) {
        Lits needed = circuit_conjuncts(circuit, &(Lits){&circuit->fairness.items[i], 1, 1});
        EACH (lit, needed) {
            uint32_t known = tried.keys.size;
            if (circuit_node(circuit, *lit)->kind == NODE_LATCH && !lit_is_constant(next_of(circuit, *lit)) &&
                table_add(&tried, lit, sizeof *lit) == known && stays_false(circuit, &found.settled, *lit))
                PUSH(found.falling, (Falling){*lit, i});
        }
        RELEASE(needed);
    }
    table_free(&tried);
    return found;
}

// `narrow` is a proof by rounds for the constrained circuit, whose inputs and latches are the question's.
static CaseProof lift_proof(const Case *part, const Stabilisers *found, const CaseProof *narrow) {
    const Question *question = part->question;
    Circuit *circuit = case_circuit(part);
    CaseProof proof = {
        {OBSERVE_ROUNDS, MAX(narrow->observer.rounds, 1U) + 1, {0}}, {circuit, LIT_FALSE, question->twins}, {0}};
    proof.observed.bad = observer_attach(&proof.observer, question, circuit).bad;
    Copy copy = copy_begin(narrow->observed.circuit, circuit);
    copy_bind_by_position(&copy);
    Lit is_settled = circuit_all(circuit, &found->settled);
    Lit is_doomed = LIT_FALSE;
    Lit is_stopped = LIT_FALSE;
    EACH (falling, found->falling) {
        Lit has_fallen = circuit_and(circuit, is_settled, lit_not(falling->lit));
        Lit seen = circuit->latches.items[question->circuit->latches.size + falling->fairness].lit;
        is_doomed =
            circuit_or(circuit, is_doomed, circuit_or(circuit, has_fallen, lit_not(next_of(circuit, falling->lit))));
        is_stopped = circuit_or(circuit, is_stopped, circuit_and(circuit, has_fallen, lit_not(seen)));
    }
    EACH (lemma, narrow->invariant)
        PUSH(proof.invariant, circuit_or(circuit, is_doomed, copy_lit(&copy, *lemma)));
    PUSH(proof.invariant, circuit_or(circuit, is_doomed, lit_not(copy_lit(&copy, narrow->observed.bad))));
    PUSH(proof.invariant, circuit_implies(circuit, LAST(circuit->latches).lit, is_stopped));
    copy_free(&copy);
    return proof;
}

CaseFinding with_stabilising_constraints(LivenessAlgorithm *algorithm, const Case *part, const Worker *worker) {
    Stabilisers found = find_stabilisers(part->question->circuit);
    Question narrow = *part->question;
    narrow.circuit = circuit_clone(narrow.circuit);
    EACH (falling, found.falling) {
        PUSH(narrow.circuit->constraints, next_of(narrow.circuit, falling->lit));
        circuit_latch(narrow.circuit, falling->lit)->next = lit_constant(!lit_negated(falling->lit));
    }
    effort_count(COUNT_STABILISING_CONSTRAINTS, found.falling.size);
    Lits autarkies = remove_autarkies(&narrow);
    CaseFinding finding = algorithm(&(Case){&narrow, part->index, part->engine}, worker);
    for (uint32_t step = 0; step < finding.lasso.length; step++) {
        EACH (input, autarkies)
            run_step(&finding.lasso, step)[circuit_node(narrow.circuit, *input)->index] = !lit_negated(*input);
    }
    if (finding.answer == ANSWER_NO_RUN && found.falling.size) {
        CaseProof narrow_proof = finding.proof;
        if (narrow_proof.observer.kind == OBSERVE_ROUNDS)
            finding.proof = lift_proof(part, &found, &narrow_proof);
        else
            finding = algorithm(part, worker);
        case_proof_free(&narrow_proof);
    }
    RELEASE(autarkies);
    circuit_free(narrow.circuit);
    RELEASE(found.falling);
    RELEASE(found.settled);
    return finding;
}
