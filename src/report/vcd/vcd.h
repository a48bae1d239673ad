// Traces as a value change dump, for GTKWave and other waveform viewers.
#ifndef HYPERLIVE_REPORT_VCD_VCD_H
#define HYPERLIVE_REPORT_VCD_VCD_H

#include "hyper/result.h"

// One unit of time is one step. The scope `lasso` holds the markers `loop` and `violation`, and a scope for each trace.
void vcd_print(Text *to, const Property *property, const Result *result);

#endif
