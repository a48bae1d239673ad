// The evidence folder of --out.
#ifndef HYPERLIVE_REPORT_FOLDER_H
#define HYPERLIVE_REPORT_FOLDER_H

#include "base/source.h"
#include "synth/synthesize.h"

// Writes to the property's folder within `root`. False after an error.
bool folder_save(const char *root, const Property *property, const Result *result, Diagnostics *diagnostics);
bool folder_save_synthesis(const char *root, const Synthesis *synthesis, Diagnostics *diagnostics);

#endif
