// What a front end for slang is asked, and what it says besides the tree.
#ifndef HYPERLIVE_MODEL_VERILOG_SLANG_ELABORATION_H
#define HYPERLIVE_MODEL_VERILOG_SLANG_ELABORATION_H

#include "model/verilog/options.h"
#include "model/verilog/slang/tree.h"
#include "worker/worker.h"

typedef struct {
    const VerilogOptions *options;
    const Worker *worker;
    Diagnostics *diagnostics;
    Sources sources;  // the front end adds the files that are included; those are the caller's to free
    uint32_t given;   // how many there were at first
    bool is_rejected; // slang has found an error in the design
} Elaboration;

// Whether a macro that the reader has of its own, such as FORMAL, is left alone by the options.
static inline bool elaboration_defines(const Elaboration *elaboration, const char *name) {
    return !settings_include(elaboration->options->undefines, name) &&
           !settings_include(elaboration->options->defines, name);
}

#endif
