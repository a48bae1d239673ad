// Checks evidence against the user's own files. Nothing in this folder uses an engine or a search.
#ifndef HYPERLIVE_CERTIFY_CERTIFY_H
#define HYPERLIVE_CERTIFY_CERTIFY_H

#include "evidence/manifest.h"
#include "spec/synthesis_problem.h"
#include "worker/worker.h"

typedef enum { EVIDENCE_VALID, EVIDENCE_INVALID, EVIDENCE_MISSING } Validity;

typedef struct {
    Validity validity;
    Verdict verdict;     // that the evidence claims
    Diagnostics refusal; // its error says why it is not valid
} Judgement;

// `root` is the folder that --out named.
Judgement certify_property(const char *root, const Property *property, const Worker *worker);
Judgement certify_synthesis(const char *root, const SynthesisProblem *specification, const Worker *worker);

#endif
