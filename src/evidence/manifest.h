// evidence.json: what a folder claims, and which of its files are ours. docs/evidence.md describes it.
#ifndef HYPERLIVE_EVIDENCE_MANIFEST_H
#define HYPERLIVE_EVIDENCE_MANIFEST_H

#include "base/source.h"
#include "circuit/question.h"
#include "evidence/verdict.h"
#include "model/verilog/options.h"

#define MANIFEST_FILE "evidence.json"
#define PRODUCT_FILE "product.aig"
#define CERTIFICATE_FILE "certificate.aig"
#define PREFIX_FILE "product.prefix.wit"
#define RULE_FILE "rule.aig"
#define SYSTEM_FILE "system.aag"
#define SYSTEM_VERILOG_FILE "system.v"
#define SYSTEM_GRAPH_FILE "system.dot"

enum { EVIDENCE_FORMAT = 1, MOST_COUNTER_TRACES = 6 };

// A strategy for `fails` is one for the negated property.
static inline const char *strategy_file_name(Verdict verdict) {
    return verdict == VERDICT_HOLDS ? "strategy.aag" : "counter-strategy.aag";
}

// Zeroed, it claims nothing.
typedef struct {
    Verdict verdict;
    bool is_synthesis;
    uint32_t counter_traces;   // of an unrealizable specification
    const char *specification; // where it came from; never null after reading
    VerilogReader reader;      // who read the Verilog; READER_AUTO if that differs between the models
    bool has_verilog;          // whether the reader is recorded; if not it is READER_CLASSIC after reading
    bool has_strategy, has_fresh_inputs;
    Observers observers;   // by case; none without a certificate
    uint32_t length, loop; // of the traces' inputs; the length is 0 without traces, and the loop NO_INDEX for a prefix
    ARRAY(const char *) files;
    Arena arena;
} Manifest;

void manifest_add_file(Manifest *manifest, const char *name);
bool manifest_lists(const Manifest *manifest, const char *name);
void manifest_print(Text *to, const Manifest *manifest);
void manifest_free(Manifest *manifest);

typedef enum { MANIFEST_READ, MANIFEST_ABSENT, MANIFEST_BROKEN } ManifestState;

// Both report why it is broken. Either way the manifest, zeroed at first, is to be freed.
bool manifest_parse(Manifest *manifest, const Source *source, Diagnostics *diagnostics);
ManifestState manifest_read(Manifest *manifest, const char *folder, Diagnostics *diagnostics);

#endif
