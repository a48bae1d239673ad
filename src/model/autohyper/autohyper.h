// AutoHyper's explicit-state systems and Boolean programs, as docs/formats.md describes them.
#ifndef HYPERLIVE_MODEL_AUTOHYPER_AUTOHYPER_H
#define HYPERLIVE_MODEL_AUTOHYPER_AUTOHYPER_H

#include "base/source.h"
#include "circuit/model.h"

// Whether the source starts like one.
bool explicit_system_recognise(const Source *source);
bool boolean_program_recognise(const Source *source);

// Null after an error.
Model *explicit_system_read(const Source *source, Diagnostics *diagnostics);
Model *boolean_program_read(const Source *source, Diagnostics *diagnostics);

#endif
