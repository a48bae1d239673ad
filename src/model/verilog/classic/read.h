// The reader of release 0.1.0, which has Yosys elaborate the design. It is frozen: stored certificates name the latches
// of its circuits by position, so it must go on building exactly those.
#ifndef HYPERLIVE_MODEL_VERILOG_CLASSIC_READ_H
#define HYPERLIVE_MODEL_VERILOG_CLASSIC_READ_H

#include "circuit/model.h"
#include "model/verilog/options.h"
#include "worker/worker.h"

// The options name the top module. `name` becomes the model's. Null after an error.
Model *classic_read(const Source *const *sources, uint32_t count, const char *name, const VerilogOptions *options,
                    const Worker *worker, Diagnostics *diagnostics);

#endif
