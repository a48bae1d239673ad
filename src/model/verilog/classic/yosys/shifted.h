// Yosys's dump lacks the ranges of the members of structs, so they are taken from the text.
#ifndef HYPERLIVE_MODEL_VERILOG_CLASSIC_YOSYS_SHIFTED_H
#define HYPERLIVE_MODEL_VERILOG_CLASSIC_YOSYS_SHIFTED_H

#include "base/hash.h"
#include "base/source.h"

// Adds the members and types that are declared with a range that does not end in 0, directly or through a type.
void note_shifted_names(Table *names, const Source *source);

#endif
