// The signals of a timeline that are shown, and their values as text.
#ifndef HYPERLIVE_REPORT_VALUES_H
#define HYPERLIVE_REPORT_VALUES_H

#include "evidence/timeline.h"

// Indices of the model's inputs, as words where they form one, and of its declared variables, and then of the signals
// that the specification names. No name stands twice.
Indices shown_signals(const Quantifier *quantifier);

// Appends the value that the signal has with these `bits`, which are 0 or 1: a number in decimal, or the name of a
// symbolic constant, which starts with no digit and no minus.
void print_value(Text *to, const Signal *signal, const Bytes *bits);

// Likewise, from a timeline. False, with nothing appended, if it is unknown.
bool print_signal_value(Text *to, const Timeline *timeline, TraceIndex trace, const Signal *signal, uint32_t step);

#endif
