// The evidence folder of --out.
#ifndef HYPERLIVE_REPORT_FOLDER_FOLDER_H
#define HYPERLIVE_REPORT_FOLDER_FOLDER_H

#include "evidence/bundle.h"
#include "report/html/section.h"

// All are false after an error.

// Writes the property's folder within `root`, and gives the section of its report, which the caller releases.
bool folder_save(const char *root, const Property *property, const Result *result, Section *section,
                 const Inputs *inputs, Diagnostics *diagnostics);
// Writes the report on `first` and all other properties into `root`.
bool folder_save_overview(const char *root, const Sections *sections, const Property *first, const Inputs *inputs,
                          Diagnostics *diagnostics);
// Writes the system into `root`, and a folder for each of the synthesis's properties.
bool folder_save_synthesis(const char *root, const Synthesis *synthesis, const Inputs *inputs,
                           Diagnostics *diagnostics);

#endif
