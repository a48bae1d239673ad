// Which evidence proves which verdict. `fails` is `holds` of the negated property, the subject. A subject holds
//  - if it is universal, by a certificate;
//  - if it is existential, by traces, or by a prefix of them and a rule by which they go on;
//  - in any case, by a strategy and a certificate that it never loses.
#include "base/file.h"
#include "certify/checks.h"
#include "evidence/subject.h"
#include "model/read.h"
#include "spec/environment.h"

Source *evidence_read(const Evidence *evidence, const char *name) {
    Text path = path_join(evidence->folder, name);
    Source *source = source_read(path.items, evidence->refusal);
    RELEASE(path);
    return source;
}

static bool check_subject(const Evidence *evidence, const Property *subject) {
    const Manifest *manifest = &evidence->manifest;
    bool existential = subject->quantifiers.items[0].existential;
    bool by_certificate = subject->given || property_is_universal(subject);
    if ((manifest->length && (!existential || (by_certificate && manifest->loop == NO_INDEX))) ||
        (by_certificate ? !manifest->observers.size : property_alternates(subject) || !manifest->length))
        return report_error(evidence->refusal, (Place){0},
                            "this kind of evidence does not fit the property's quantifiers");
    // In this order, since the product depends on which formulas the subject already has.
    return (!by_certificate || check_certificate(evidence, subject)) &&
           (!manifest->length || check_traces(evidence, subject));
}

static bool check_evidence(const Evidence *evidence, const Property *property) {
    const Manifest *manifest = &evidence->manifest;
    Source *source = manifest->has_strategy ? evidence_read(evidence, strategy_file_name(manifest->verdict)) : NULL;
    Aiger strategy = {0};
    Property *subject = NULL;
    if (!manifest->has_strategy || (source && aiger_read(&strategy, source, evidence->refusal)))
        subject =
            subject_new(property, manifest->verdict == VERDICT_FAILS, source ? &strategy : NULL, evidence->refusal);
    bool valid = subject && check_subject(evidence, subject);
    property_free(subject);
    aiger_free(&strategy);
    source_free(source);
    return valid;
}

// Valid so far if it claims a verdict.
static Validity read_claim(Manifest *manifest, const char *folder, Judgement *judgement) {
    ManifestState state = manifest_read(manifest, folder, &judgement->refusal);
    judgement->verdict = state == MANIFEST_READ ? manifest->verdict : VERDICT_UNKNOWN;
    if (state == MANIFEST_BROKEN)
        return EVIDENCE_INVALID;
    if (judgement->verdict == VERDICT_UNKNOWN)
        report_error(&judgement->refusal, (Place){0}, "%s holds no verdict", folder);
    return judgement->verdict == VERDICT_UNKNOWN ? EVIDENCE_MISSING : EVIDENCE_VALID;
}

Judgement certify_property(const char *root, const Property *property, const Worker *worker) {
    Judgement judgement = {0};
    Text folder = path_join(root, property->name);
    Evidence evidence = {.folder = folder.items, .refusal = &judgement.refusal, .worker = worker};
    const Manifest *manifest = &evidence.manifest;
    judgement.validity = read_claim(&evidence.manifest, folder.items, &judgement);
    bool is_bare =
        !manifest->observers.size && (manifest->has_strategy || !manifest->length || property_alternates(property));
    if (judgement.validity == EVIDENCE_VALID && is_bare) {
        judgement.validity = EVIDENCE_MISSING;
        report_error(&judgement.refusal, (Place){0}, "the verdict '%s' came without a certificate",
                     verdict_name(judgement.verdict));
    }
    if (judgement.validity == EVIDENCE_VALID && !check_evidence(&evidence, property))
        judgement.validity = EVIDENCE_INVALID;
    manifest_free(&evidence.manifest);
    RELEASE(folder);
    return judgement;
}

// A machine is total and deterministic.
static bool is_machine(const Model *model, bool moore) {
    bool deterministic = !model->circuit->constraints.size && !model->circuit->fairness.size;
    EACH (latch, model->circuit->latches)
        deterministic &= latch->reset != RESET_FREE;
    return deterministic && (!moore || model_is_moore(model));
}

static bool read_system(const char *root, const SynthesisProblem *specification, Problem *problem,
                        Diagnostics *refusal) {
    Text path = path_join(root, SYSTEM_FILE);
    Model *system = model_read(path.items, refusal);
    bool fine = system && synthesis_problem_bind(specification, system, problem, refusal) &&
                (is_machine(system, specification->moore) ||
                 report_error(refusal, (Place){0}, "%s is no %s machine", path.items,
                              specification->moore ? "Moore" : "Mealy"));
    RELEASE(path);
    return fine;
}

static void certify_all_hold(const char *root, const Problem *problem, Judgement *judgement, const Worker *worker) {
    for (uint32_t i = 0; judgement->validity == EVIDENCE_VALID && i < problem->properties.size; i++) {
        const Property *property = problem->properties.items[i];
        Judgement part = certify_property(root, property, worker);
        bool refutes = part.validity == EVIDENCE_VALID && part.verdict != VERDICT_HOLDS;
        judgement->validity = refutes ? EVIDENCE_INVALID : part.validity;
        if (judgement->validity != EVIDENCE_VALID)
            text_print(&judgement->refusal.error, "%s: %s", property->name,
                       refutes ? "it fails\n" : text_string(&part.refusal.error));
        diagnostics_free(&part.refusal);
    }
}

Judgement certify_synthesis(const char *root, const SynthesisProblem *specification, const Worker *worker) {
    Judgement judgement = {0};
    Manifest manifest = {0};
    Problem problem = {0};
    judgement.validity = read_claim(&manifest, root, &judgement);
    if (judgement.validity == EVIDENCE_VALID && judgement.verdict == VERDICT_FAILS)
        problem = environment_problem(specification, MAX(manifest.counter_traces, 1U));
    else if (judgement.validity == EVIDENCE_VALID && !read_system(root, specification, &problem, &judgement.refusal))
        judgement.validity = EVIDENCE_INVALID;
    certify_all_hold(root, &problem, &judgement, worker);
    problem_free(&problem);
    manifest_free(&manifest);
    return judgement;
}
