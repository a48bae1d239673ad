// Reads a model in any format that hyperlive knows. The content of the file decides which.
#ifndef HYPERLIVE_MODEL_READ_H
#define HYPERLIVE_MODEL_READ_H

#include "base/source.h"
#include "circuit/model.h"

// Whether the source starts like a model.
bool model_recognise(const Source *source);

// For all formats but Verilog, which files.h reads. Null after an error. Release with model_free.
// `symbols` numbers the symbolic constants; models that are to be compared must share it.
Model *model_from_source(const Source *source, Table *symbols, Diagnostics *diagnostics);
Model *model_read(const char *path, Diagnostics *diagnostics);

#endif
