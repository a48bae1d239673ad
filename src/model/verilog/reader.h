// Chooses who reads a design: slang where it is installed, and else the classic reader.
#ifndef HYPERLIVE_MODEL_VERILOG_READER_H
#define HYPERLIVE_MODEL_VERILOG_READER_H

#include "circuit/model.h"
#include "model/verilog/options.h"
#include "worker/worker.h"

typedef struct {
    const char *name; // becomes the model's
    ARRAY(const Source *) sources;
    uint32_t library_count; // the last ones of the sources come from -v and -y
    VerilogOptions options; // they are valid, and name the top module
} Design;

// A reader gets only the last definition of each macro, and none of one that is to be undefined. The model records what
// it was read from. Null after an error.
Model *design_read(const Design *design, const Worker *worker, Diagnostics *diagnostics);

#endif
