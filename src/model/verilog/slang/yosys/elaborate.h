// Has slang elaborate a design through the command read_slang of the Yosys on the PATH. Only slang's dump of its tree
// is used, and nothing of what Yosys would make of it.
#ifndef HYPERLIVE_MODEL_VERILOG_SLANG_YOSYS_ELABORATE_H
#define HYPERLIVE_MODEL_VERILOG_SLANG_YOSYS_ELABORATE_H

#include "model/verilog/slang/elaboration.h"

// Whether there is a Yosys whose read_slang has the options that are needed. It runs Yosys to find out.
bool yosys_has_slang(const Worker *worker);

// What tree_load takes. Null after an error; release it with json_decref.
json_t *yosys_slang_elaborate(Elaboration *elaboration);

#endif
