// Has Yosys elaborate and flatten a design, without any optimisation.
#ifndef HYPERLIVE_MODEL_VERILOG_CLASSIC_YOSYS_ELABORATE_H
#define HYPERLIVE_MODEL_VERILOG_CLASSIC_YOSYS_ELABORATE_H

#include "model/verilog/options.h"
#include "worker/worker.h"

#include <jansson.h>

// The attribute of an assumption's cell that holds its FILE:LINE.
#define ASSUMPTION_PLACE "hyperlive_place"

// The top module, which the options name, as `write_json` gives it. Every assignment is a buffer, so a net belongs to
// one wire only. Null after an error; release with json_decref.
json_t *yosys_elaborate(const Source *const *sources, uint32_t count, const VerilogOptions *options,
                        const Worker *worker, Diagnostics *diagnostics);

#endif
