// The kinds of evidence. Private to this folder.
#ifndef HYPERLIVE_CERTIFY_CHECKS_H
#define HYPERLIVE_CERTIFY_CHECKS_H

#include "certify/certify.h"
#include "product/product.h"

typedef struct {
    const char *folder;
    Manifest manifest;
    Diagnostics *refusal;
    const Worker *worker;
} Evidence;

// Every function that returns false or null has given the refusal its reason.

Source *evidence_read(const Evidence *evidence, const char *name);

// Whether the literal is true for all inputs and latches. It gives no reason.
bool is_valid(const Circuit *circuit, Lit claim, const Worker *worker);

// Nothing that claim_sought describes exists for the subject and its given strategy.
bool check_certificate(const Evidence *evidence, const Property *subject);

// The outermost traces, which are existential in the subject, are traces of their models. With a given strategy they
// are what it plays; without, they satisfy the body.
bool check_traces(const Evidence *evidence, const Property *subject);
// The finite runs of all traces of the existential subject go on to traces that satisfy it.
bool check_extension(const Evidence *evidence, const Property *subject, const Runs *shown);

#endif
