// A result in MCHyper's terms.
#ifndef HYPERLIVE_REPORT_TEXT_MCHYPER_H
#define HYPERLIVE_REPORT_TEXT_MCHYPER_H

#include "hyper/result.h"

// Where a `forall` formula fails, an `exists` formula holds or a strategy loses, appends the line "Counterexample
// found" and returns true.
bool mchyper_print_finding(Text *to, const Property *property, const Result *result);

// The inputs of the result's traces, and the first values of their latches, as `NAME_TRACE@STEP=VALUE` lines.
void mchyper_print_counterexample(Text *to, const Property *property, const Result *result);

#endif
