// Reads a specification in whichever dialect it is written.
#ifndef HYPERLIVE_SPEC_READ_H
#define HYPERLIVE_SPEC_READ_H

#include "spec/load.h"
#include "spec/syntax/tree.h"

typedef struct SpecFile {
    Source *source;
    Spec spec; // with the selected properties only; there is at least one
} SpecFile;

// False after an error. Either way the file, zeroed at first, is to be freed.
bool spec_file_read(SpecFile *file, const Inputs *inputs, Diagnostics *diagnostics);
// The same from the source that it already has.
bool spec_file_of_hltl(SpecFile *file, const Inputs *inputs, Diagnostics *diagnostics);
// The same from the options of `leaks`.
bool spec_file_of_leaks(SpecFile *file, const Inputs *inputs, const Model *model, Diagnostics *diagnostics);
// Replaces the specification by another reading of its text. False if there is none.
bool spec_file_read_again(SpecFile *file, const Inputs *inputs, Diagnostics *diagnostics);
// In load.c. Also binds it into the zeroed `problem`, if there are models.
bool spec_file_load(SpecFile *file, Problem *problem, const Inputs *inputs, const Worker *worker,
                    Diagnostics *diagnostics);
void spec_file_free(SpecFile *file);

#endif
