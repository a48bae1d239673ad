// How a difference between two runs of one model has travelled.
#ifndef HYPERLIVE_EVIDENCE_PATH_H
#define HYPERLIVE_EVIDENCE_PATH_H

#include "evidence/history.h"
#include "logic/property.h"

// A signal that differs between the runs at a step, because the one before it in the path does.
typedef struct {
    uint32_t signal, step;
    bool is_by_control;    // the one before it has decided what this one gets, rather than being part of its value
    const char *condition; // the place of that decision, if it is known
} PathElement;

typedef ARRAY(PathElement) Path;

// From an input or a first value to `end`, which is bit `position` of a signal and differs.
Path path_find(const Property *property, const History runs[static 2], PathElement end, uint32_t position);
bool path_has_control(const Path *path);
// The position among the property's secrets of the one that it starts from, or NO_INDEX.
uint32_t path_secret(const Property *property, const Path *path);
bool signal_is_register(const Model *model, uint32_t signal);
// FILE:LINE:COLUMN, or null.
const char *signal_place(const Model *model, uint32_t signal);

#endif
