// The text that slang gets. Every change keeps the length, so that slang's places are those of the user's file.
#ifndef HYPERLIVE_MODEL_VERILOG_SLANG_PREPARE_H
#define HYPERLIVE_MODEL_VERILOG_SLANG_PREPARE_H

#include "base/source.h"

// Blanks out no-break spaces and what stands between `translate_off` and `translate_on`, and respells the two
// constructs that slang's tree would not show: `default disable iff` and `$global_clock`. False after an error.
bool slang_prepare(Text *to, const Source *source, Diagnostics *diagnostics);

#endif
