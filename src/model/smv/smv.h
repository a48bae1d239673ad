// Finite models in the language of NuSMV.
#ifndef HYPERLIVE_MODEL_SMV_SMV_H
#define HYPERLIVE_MODEL_SMV_SMV_H

#include "base/source.h"
#include "circuit/model.h"

// Whether the source starts like an SMV model.
bool smv_recognise(const Source *source);

// `symbols` numbers the symbolic constants. Models that are to be compared must share it. Null after an error.
Model *smv_read(const Source *source, Table *symbols, Diagnostics *diagnostics);
// Also puts its own LTLSPECs and INVARSPECs into the empty `properties`, as .hltl. It must have some.
Model *smv_read_with_properties(const Source *source, Text *properties, Diagnostics *diagnostics);

#endif
