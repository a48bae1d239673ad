// Checks a certificate, by the conditions of Yu, Biere and Heljanko ("Progress in certifying hardware model checking
// results", CAV 2021). The product is built again from the user's files. The certificate only supplies a claim about
// its latches, which must hold in every first step, be kept by every step, and exclude the bad steps. So a forged file
// can at worst fail to convince.
#include "certify/checks.h"
#include "circuit/copy.h"
#include "circuit/structure.h"
#include "circuit/unroll.h"
#include "model/aiger/aiger.h"
#include "product/product.h"
#include "sat/sat.h"

static bool refuse(const Evidence *evidence, const char *file, const char *why) {
    return report_error(evidence->refusal, (Place){0}, "%s %s", file, why);
}

// A query has a price of its own, whatever it asks.
enum { CONCLUSIONS_PER_QUERY = 32, CONFLICTS_AT_FIRST = 1 << 10 };

// Asks for `count` conclusions at a time. Those that follow join the premises, and those that stay undecided remain in
// `open`. False if one does not follow.
static bool settle_some(Sat *sat, Lits *open, uint32_t count, uint32_t conflicts) {
    Lits undecided = {0};
    SatAnswer answer = SAT_UNSATISFIABLE;
    for (uint32_t first = 0; first < open->size && answer != SAT_SATISFIABLE; first += count) {
        Lits some = {open->items + first, MIN(open->size - first, count), 0};
        Lit failures[CONCLUSIONS_PER_QUERY];
        for (uint32_t i = 0; i < some.size; i++)
            failures[i] = lit_not(some.items[i]);
        sat_assume_clause(sat, failures, some.size);
        sat_limit_conflicts(sat, conflicts);
        answer = sat_solve(sat);
        if (answer == SAT_UNSATISFIABLE)
            sat_add_units(sat, &some);
        else
            APPEND(undecided, some.items, some.size);
    }
    RELEASE(*open);
    *open = undecided;
    return answer != SAT_SATISFIABLE;
}

// Whether `conclusions` follow from what the solver has. One may be easy only once another is a premise, so the
// patience grows.
static bool all_follow(Sat *sat, const Lits *conclusions) {
    Lits open = {0};
    APPEND(open, conclusions->items, conclusions->size);
    bool may_follow = settle_some(sat, &open, CONCLUSIONS_PER_QUERY, CONFLICTS_AT_FIRST);
    for (uint32_t conflicts = CONFLICTS_AT_FIRST; may_follow && open.size && conflicts; conflicts *= 8)
        may_follow = settle_some(sat, &open, 1, open.size > 1 ? conflicts : 0);
    bool do_follow = may_follow && !open.size;
    RELEASE(open);
    return do_follow;
}

bool is_valid(const Circuit *circuit, Lit claim, const Worker *worker) {
    Sat *sat = sat_new(circuit, SAT_FOR_HARD_QUERIES, worker);
    bool valid = all_follow(sat, &(Lits){&claim, 1, 1});
    sat_free(sat);
    return valid;
}

// With `step` 0: the invariant holds in the first step. With 1: it holds in a step if it did in the one before.
static bool holds_at(const Evidence *evidence, const Circuit *circuit, const Lits *invariant, uint32_t step) {
    Unrolling unrolling = {.from = circuit, .to = circuit_new(), .from_reset = step == 0};
    Lits premises = {0};
    Lits conclusions = {0};
    for (uint32_t at = 0; at <= step; at++) {
        EACH (constraint, circuit->constraints)
            PUSH(premises, unroll(&unrolling, *constraint, at));
        EACH (lemma, *invariant)
            PUSH(*(at == step ? &conclusions : &premises), unroll(&unrolling, *lemma, at));
    }
    Sat *sat = sat_new(unrolling.to, SAT_FOR_HARD_QUERIES, evidence->worker);
    sat_add_units(sat, &premises);
    bool holds = all_follow(sat, &conclusions);
    sat_free(sat);
    RELEASE(premises);
    RELEASE(conclusions);
    circuit_free(unrolling.to);
    unrolling_free(&unrolling);
    return holds;
}

// A file's circuit, laid over the product's inputs and latches by position.
typedef struct {
    Lit bad;
    Lit agrees; // its resets, next states and constraints are the product's
} Overlay;

static Overlay lay_over(const Aiger *aiger, Circuit *product) {
    const Circuit *circuit = aiger->circuit;
    Copy copy = copy_begin(circuit, product);
    for (uint32_t i = 0; i < circuit->inputs.size; i++)
        copy_bind(&copy, circuit->inputs.items[i], product->inputs.items[i]);
    for (uint32_t i = 0; i < circuit->latches.size; i++)
        copy_bind(&copy, circuit->latches.items[i].lit, product->latches.items[i].lit);
    Lits constraints = {0};
    copy_lits(&copy, &circuit->constraints, &constraints);
    Lit constrained = circuit_all(product, &constraints);
    Overlay overlay = {copy_lit(&copy, aiger->ports[PORT_BAD].items[0].lit), LIT_NONE};
    overlay.agrees = circuit_equal(product, constrained, circuit_all(product, &product->constraints));
    for (uint32_t i = 0; i < circuit->latches.size; i++) {
        Lit same =
            circuit_equal(product, copy_lit(&copy, circuit->latches.items[i].next), product->latches.items[i].next);
        same = circuit->latches.items[i].reset == product->latches.items[i].reset ? same : LIT_FALSE;
        overlay.agrees = circuit_and(product, overlay.agrees, same);
    }
    RELEASE(constraints);
    copy_free(&copy);
    return overlay;
}

static bool read_overlay(const Evidence *evidence, const char *name, Circuit *product, Overlay *overlay) {
    Source *source = evidence_read(evidence, name);
    Aiger aiger = {0};
    bool fine = source && aiger_read(&aiger, source, evidence->refusal);
    if (fine && (aiger.circuit->inputs.size != product->inputs.size ||
                 aiger.circuit->latches.size != product->latches.size || aiger.ports[PORT_BAD].size != 1))
        fine = refuse(
            evidence, name,
            "does not have the inputs and latches of this product; has the model, the formula or an option changed?");
    if (fine)
        *overlay = lay_over(&aiger, product);
    aiger_free(&aiger);
    source_free(source);
    return fine;
}

// The verdict rests on the first three checks. The last two are for those who hand the files to another checker.
static bool check_files(const Evidence *evidence, Safety *safety) {
    Circuit *circuit = safety->circuit;
    Overlay certificate = {0};
    Overlay product = {0};
    if (!read_overlay(evidence, CERTIFICATE_FILE, circuit, &certificate) ||
        !read_overlay(evidence, PRODUCT_FILE, circuit, &product))
        return false;
    Lits invariant = circuit_conjuncts(circuit, &(Lits){(Lit[]){lit_not(certificate.bad)}, 1, 1});
    SORT(invariant, compare_indices);
    Lit violation = circuit_and(circuit, safety->bad, circuit_all(circuit, &circuit->constraints));
    Lit same_product = circuit_and(circuit, product.agrees, circuit_equal(circuit, product.bad, safety->bad));
    bool valid = (is_valid(circuit, circuit_implies(circuit, violation, certificate.bad), evidence->worker) ||
                  refuse(evidence, CERTIFICATE_FILE, "has an invariant that does not exclude a violation")) &&
                 (holds_at(evidence, circuit, &invariant, 0) ||
                  refuse(evidence, CERTIFICATE_FILE, "has an invariant that fails in a first step")) &&
                 (holds_at(evidence, circuit, &invariant, 1) ||
                  refuse(evidence, CERTIFICATE_FILE, "has an invariant that is not inductive")) &&
                 (is_valid(circuit, certificate.agrees, evidence->worker) ||
                  refuse(evidence, CERTIFICATE_FILE, "does not step as this product does")) &&
                 (is_valid(circuit, same_product, evidence->worker) ||
                  refuse(evidence, PRODUCT_FILE, "is not equivalent to this product"));
    RELEASE(invariant);
    return valid;
}

static bool observers_fit(const Observers *observers, const Question *question) {
    bool fit = observers->size == question_case_count(question);
    EACH (observer, *observers) {
        EACH (latch, observer->compared)
            fit &= *latch < question->circuit->latches.size;
    }
    return fit;
}

bool check_certificate(const Evidence *evidence, const Property *subject) {
    const Observers *observers = &evidence->manifest.observers;
    Product product = product_of_claim(subject, subject->given, NULL);
    bool valid = observers_fit(observers, &product.question) ||
                 refuse(evidence, MANIFEST_FILE, "has cases that do not fit this product");
    if (valid) {
        Safety safety = question_observed(&product.question, observers, NULL);
        valid = check_files(evidence, &safety);
        circuit_free(safety.circuit);
    }
    product_free(&product);
    return valid;
}
