// Decides which designs the Verilog files and file lists of a command line make up, and reads them.
#ifndef HYPERLIVE_MODEL_VERILOG_DESIGNS_H
#define HYPERLIVE_MODEL_VERILOG_DESIGNS_H

#include "circuit/model.h"
#include "model/verilog/options.h"
#include "worker/worker.h"

// Each source is Verilog or a file list. Some are designs, as tops.h decides, and the others are parts, which every
// design may use. Sets models[i] if sources[i] is a design, as at least one is. False after an error; the models are
// the caller's either way.
bool verilog_read(const Source *const *sources, uint32_t count, const VerilogOptions *options, const Worker *worker,
                  Model **models, Diagnostics *diagnostics);

#endif
