// Valid Verilog to which Yosys 0.23 silently gives another meaning than the standard does.
#ifndef HYPERLIVE_MODEL_VERILOG_YOSYS_MISREADINGS_H
#define HYPERLIVE_MODEL_VERILOG_YOSYS_MISREADINGS_H

#include "base/hash.h"
#include "base/source.h"

// Adds the names that are declared with a range that does not end in 0, directly or through a type. Yosys's dump lacks
// the ranges of the members of structs.
void note_shifted_names(Table *names, const Source *source);

// Describes the first such construct in `top` and the modules below it; empty if there is none. `dump` is the output of
// `read_verilog -dump_ast1`, and is cut up.
Text find_misreading(char *dump, const char *top, const Table *shifted_names);

#endif
