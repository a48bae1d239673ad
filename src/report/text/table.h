// Traces side by side: a column for each step, and each signal's rows, one for each trace, together.
#ifndef HYPERLIVE_REPORT_TEXT_TABLE_H
#define HYPERLIVE_REPORT_TEXT_TABLE_H

#include "hyper/result.h"

// For a result with traces.
void table_print(Text *to, const Property *property, const Result *result);

#endif
