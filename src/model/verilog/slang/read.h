// The reader of Verilog and SystemVerilog that rests on slang. slang parses and elaborates; what the elaborated design
// means as a circuit is worked out here, from its tree.
#ifndef HYPERLIVE_MODEL_VERILOG_SLANG_READ_H
#define HYPERLIVE_MODEL_VERILOG_SLANG_READ_H

#include "circuit/model.h"
#include "model/verilog/options.h"
#include "worker/worker.h"

// As the bundled front end, or else within the Yosys on the PATH. Only in the second case is a program run to find out.
bool slang_is_installed(const Worker *worker);

// The options name the top module. Null after an error; `*rejected` then says whether slang itself refused the text.
Model *slang_read(const Source *const *sources, uint32_t count, const char *name, const VerilogOptions *options,
                  const Worker *worker, Diagnostics *diagnostics, bool *rejected);

#endif
