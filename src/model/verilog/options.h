// What the user says about Verilog designs besides their files.
#ifndef HYPERLIVE_MODEL_VERILOG_OPTIONS_H
#define HYPERLIVE_MODEL_VERILOG_OPTIONS_H

#include "base/source.h"

typedef struct {
    const char *const *items;
    uint32_t size;
} Strings;

typedef struct {
    const char *top;    // null if it is to be inferred
    Strings parameters; // NAME=VALUE
    Strings defines;    // NAME or NAME=TEXT
    Strings includes;   // folders
    Strings undefines;  // names of macros that are left undefined, whoever else would define them
} VerilogOptions;

// The length of the simple identifier that `text` starts with; 0 if there is none.
size_t verilog_name_length(const char *text);

// Appends Verilog that defines the macros. False after an error.
bool verilog_print_defines(Text *to, const VerilogOptions *options, Diagnostics *diagnostics);
// Appends the Verilog module `name`, which only instantiates `top` with the parameters. False after an error.
bool verilog_print_harness(Text *to, const char *name, const char *top, const VerilogOptions *options,
                           Diagnostics *diagnostics);

#endif
