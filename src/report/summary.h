// Results as text for a terminal.
#ifndef HYPERLIVE_REPORT_SUMMARY_H
#define HYPERLIVE_REPORT_SUMMARY_H

#include "hyper/result.h"

const char *verdict_name(Verdict verdict);

// Appends the line "NAME: VERDICT", the reason, and the traces.
void summary_print(Text *to, const Property *property, Result *result);

#endif
