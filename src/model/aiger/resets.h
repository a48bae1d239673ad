// Latches that start as another literal, which the AIGER tools allow since release 1.9.23.
#ifndef HYPERLIVE_MODEL_AIGER_RESETS_H
#define HYPERLIVE_MODEL_AIGER_RESETS_H

#include "circuit/model.h"
#include "model/aiger/aiger.h"

// Makes each function a constraint on step 0 of the model, which has the file's circuit. False after an error.
bool aiger_apply_reset_functions(const Aiger *aiger, Model *model, Diagnostics *diagnostics);

#endif
