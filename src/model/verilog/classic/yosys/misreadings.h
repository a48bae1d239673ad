// Valid Verilog to which Yosys 0.23 silently gives another meaning than the standard does.
#ifndef HYPERLIVE_MODEL_VERILOG_CLASSIC_YOSYS_MISREADINGS_H
#define HYPERLIVE_MODEL_VERILOG_CLASSIC_YOSYS_MISREADINGS_H

#include "base/hash.h"
#include "base/text.h"

// Describes the first such construct in `top` and the instances below it; empty if there is none. `dump` is the output
// of `read_verilog -dump_ast1`, and is cut up. `log` has Yosys's warnings. For `shifted_names`, see shifted.h.
Text find_misreading(char *dump, const char *log, const char *top, const Table *shifted_names);

#endif
