// The user's options as Verilog text, so that they stay out of Yosys's script. They have passed verilog_check_options.
#ifndef HYPERLIVE_MODEL_VERILOG_CLASSIC_YOSYS_HARNESS_H
#define HYPERLIVE_MODEL_VERILOG_CLASSIC_YOSYS_HARNESS_H

#include "model/verilog/options.h"

// The module that only instantiates the top module with its parameters.
#define HARNESS "hyperlive$harness"

// Appends that module, and the definitions of the macros. False after an error about a value that Yosys cannot take.
bool harness_print(Text *to, const VerilogOptions *options, Diagnostics *diagnostics);

#endif
