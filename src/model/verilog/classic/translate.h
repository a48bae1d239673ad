// From a flat netlist to a model, in which one step is one clock edge.
#ifndef HYPERLIVE_MODEL_VERILOG_CLASSIC_TRANSLATE_H
#define HYPERLIVE_MODEL_VERILOG_CLASSIC_TRANSLATE_H

#include "base/source.h"
#include "circuit/model.h"

#include <jansson.h>

// `module` is from yosys_elaborate. Null after an error.
Model *model_from_netlist(json_t *module, const char *name, Diagnostics *diagnostics);

#endif
