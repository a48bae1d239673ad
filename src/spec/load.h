// From the user's files to properties.
#ifndef HYPERLIVE_SPEC_LOAD_H
#define HYPERLIVE_SPEC_LOAD_H

#include "base/source.h"
#include "logic/property.h"
#include "model/verilog/options.h"
#include "worker/worker.h"

// The reader that a property's evidence was made with.
typedef struct {
    const char *property_name;
    VerilogReader reader;
} RecordedReader;

typedef ARRAY(RecordedReader) RecordedReaders;

typedef struct {
    const char *const *model_paths; // one for all quantifiers, or one for each
    uint32_t model_count;
    const char *spec_path; // null if `formula` or `secrets` are given, or if the one model has its own properties
    const char *formula;
    Strings secrets, observed; // of `leaks`, in place of a specification; each may be a list with commas
    Strings resets;            // NAME=VALUE
    const char *command;       // for reports
    const char *strategy_path; // may be null
    const char *property_name; // null for all
    VerilogOptions verilog;
    RecordedReaders recorded; // they count unless `verilog` names a reader
} Inputs;

// See fingerprint.h.
typedef struct {
    char digits[17];
} Fingerprint;

typedef struct {
    ARRAY(Model *) models; // distinct: a path given twice is read once for each reader that is needed
    ARRAY(Property *) properties;
    Fingerprint specification;
} Problem;

// Whether it names an SMV model, which may stand without a specification.
bool path_may_hold_properties(const char *path);
// If such a model stands alone in place of the specification, and so at `model_paths`, makes it the model.
void inputs_take_lone_model(Inputs *inputs);
// Whether `path` is one of the files, or one that a file list among them names.
bool inputs_include(const Inputs *inputs, const char *path);

// False after an error. Either way the problem, zeroed at first, is to be freed.
bool problem_load(Problem *problem, const Inputs *inputs, const Worker *worker, Diagnostics *diagnostics);
void problem_free(Problem *problem);

#endif
