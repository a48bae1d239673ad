// The evidence folder of --out.
#ifndef HYPERLIVE_REPORT_FOLDER_H
#define HYPERLIVE_REPORT_FOLDER_H

#include "evidence/bundle.h"
#include "synth/synthesize.h"

// Both are false after an error.

// Writes the property's folder within `root`.
bool folder_save(const char *root, const Property *property, const Result *result, const Inputs *inputs,
                 Diagnostics *diagnostics);
// Writes the system into `root`, and a folder for each of the synthesis's properties.
bool folder_save_synthesis(const char *root, const Synthesis *synthesis, const Inputs *inputs,
                           Diagnostics *diagnostics);

#endif
