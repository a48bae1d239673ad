// Traces as a value change dump, for GTKWave and other waveform viewers.
#ifndef HYPERLIVE_REPORT_VCD_VCD_H
#define HYPERLIVE_REPORT_VCD_VCD_H

#include "hyper/result.h"

#define VCD_FILE "traces.vcd"

enum { TIME_OF_CYCLE = 10 };

// Whether all traces are of Verilog designs. A step then takes TIME_OF_CYCLE units, and else one.
bool vcd_is_of_designs(const Property *property);
// Whether a signal of a design is dumped.
bool vcd_has_signal(const Signal *signal);

// The scope `lasso` holds the markers `loop` and `violation`, and a scope for each trace. That of a design has its
// clock and its whole hierarchy.
void vcd_print(Text *to, const Property *property, const Result *result);

#endif
