// The signals of a timeline that are shown, and their values as text.
#ifndef HYPERLIVE_REPORT_VALUES_H
#define HYPERLIVE_REPORT_VALUES_H

#include "evidence/timeline.h"

// Indices of the model's inputs, as words where they form one, and then of the signals that the specification names.
// No name stands twice.
Indices shown_signals(const Quantifier *quantifier);

// Appends the decimal value of `bits`, which are 0 or 1 and least significant first.
void print_number(Text *to, const Bytes *bits, bool is_signed);

// Appends the value in decimal. False, with nothing appended, if it is unknown.
bool print_signal_value(Text *to, const Timeline *timeline, TraceIndex trace, const Signal *signal, uint32_t step);

#endif
