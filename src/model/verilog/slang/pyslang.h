// Has slang elaborate a design through pyslang, by running the program in export/.
#ifndef HYPERLIVE_MODEL_VERILOG_SLANG_PYSLANG_H
#define HYPERLIVE_MODEL_VERILOG_SLANG_PYSLANG_H

#include "model/verilog/slang/elaboration.h"

bool pyslang_is_installed(void);

// What tree_load takes. Null after an error; release it with json_decref.
json_t *pyslang_elaborate(Elaboration *elaboration);

#endif
