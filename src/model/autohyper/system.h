// An explicit-state system, between its text and its circuit. States are numbered in the order of the file.
#ifndef HYPERLIVE_MODEL_AUTOHYPER_SYSTEM_H
#define HYPERLIVE_MODEL_AUTOHYPER_SYSTEM_H

#include "base/source.h"
#include "circuit/model.h"

enum { SYSTEM_VALUE_LIMIT = 1 << 26 }; // on states times variables

typedef struct {
    Place name;
    bool is_integer;
    ARRAY(int32_t) values; // by state
} SystemVariable;

typedef struct {
    Table names; // numbered like `variables`
    ARRAY(SystemVariable) variables;
    ARRAY(Indices) successors; // by state; each has at least one
    Indices initial;           // at least one
    Indices accepting;
    bool has_acceptance;
} ExplicitSystem;

// Null after an error.
Model *model_from_system(const ExplicitSystem *system, const char *name, Diagnostics *diagnostics);

#endif
