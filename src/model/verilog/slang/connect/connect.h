// From a draft to a model.
#ifndef HYPERLIVE_MODEL_VERILOG_SLANG_CONNECT_CONNECT_H
#define HYPERLIVE_MODEL_VERILOG_SLANG_CONNECT_CONNECT_H

#include "model/verilog/slang/draft.h"

// `name` is the model's. Null after an error.
Model *connect_design(Draft *draft, const char *name);

#endif
