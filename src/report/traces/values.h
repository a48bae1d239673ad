// The signals of a timeline that are shown, and their values as text.
#ifndef HYPERLIVE_REPORT_TRACES_VALUES_H
#define HYPERLIVE_REPORT_TRACES_VALUES_H

#include "evidence/timeline.h"

static inline bool signal_is_nameless_input(const Model *model, const Signal *signal) {
    return signal->is_nameless && circuit_node(model->circuit, signal->bits.items[0])->kind == NODE_INPUT;
}

// "after step 3 comes step 1 again", or for a prefix that it ends.
void print_continuation(Text *to, const Timeline *timeline, bool goes_on);

// Whether one of its bits is marked in `cone`, by variable.
bool signal_is_within(const Signal *signal, const bool *cone);

// Indices of the model's inputs, as words where they form one, and of its declared variables, and then of the signals
// that the specification names. No name stands twice. `whole` adds the nameless inputs.
Indices shown_signals(const Quantifier *quantifier, bool whole);

// Appends the value that the signal has with these `bits`, which are 0 or 1: a number in decimal, or the name of a
// symbolic constant, which starts with no digit and no minus.
void print_value(Text *to, const Signal *signal, const Bytes *bits);

// Likewise, from a timeline. False, with nothing appended, if it is unknown.
bool print_signal_value(Text *to, const Timeline *timeline, TraceIndex trace, const Signal *signal, uint32_t step);
// The same for a person to read: a design's words are hexadecimal, or the names in their enumeration.
bool print_readable_value(Text *to, const Timeline *timeline, TraceIndex trace, const Model *model,
                          const Signal *signal, uint32_t step);

// Likewise, the first value of a register that the model leaves open. False for any other signal.
bool print_first_value(Text *to, const Model *model, const Track *track, const Signal *signal);

#endif
