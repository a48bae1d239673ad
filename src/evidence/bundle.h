// Replaces the evidence in a folder. A file that the folder's manifest does not list is never touched.
#ifndef HYPERLIVE_EVIDENCE_BUNDLE_H
#define HYPERLIVE_EVIDENCE_BUNDLE_H

#include "evidence/manifest.h"
#include "spec/load.h"

typedef struct {
    Manifest manifest;
    ARRAY(Text) contents; // by the manifest's files
} Bundle;

// The new, empty file; valid until the next one is added.
Text *bundle_add(Bundle *bundle, const char *name);
void bundle_free(Bundle *bundle);

// While it is at work the folder claims nothing. Stale files go, unless they are among `inputs`. False after an error.
bool bundle_save(Bundle *bundle, const char *folder, const Inputs *inputs, Diagnostics *diagnostics);

// Makes `root` and withdraws what earlier runs left in it for the selected properties of this specification, whatever
// they were called then, and for `properties`. False after an error.
bool bundles_withdraw(const char *root, const Problem *problem, const Inputs *inputs, Diagnostics *diagnostics);

#endif
