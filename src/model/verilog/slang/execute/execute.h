// Runs all processes of a design symbolically.
#ifndef HYPERLIVE_MODEL_VERILOG_SLANG_EXECUTE_EXECUTE_H
#define HYPERLIVE_MODEL_VERILOG_SLANG_EXECUTE_EXECUTE_H

#include "model/verilog/slang/draft.h"

// Gives a new draft its processes, drivers, first values and assumptions. False after an error.
bool execute_design(Draft *draft);

#endif
