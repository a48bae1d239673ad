// Traces side by side: a column for each step, and each signal's rows, one for each trace, together.
#ifndef HYPERLIVE_REPORT_TABLE_H
#define HYPERLIVE_REPORT_TABLE_H

#include "evidence/timeline.h"

// Appends the table of the first `traces` traces. Of very many signals or steps it shows those that matter most.
void table_print(Text *to, const Property *property, const Timeline *timeline, uint32_t traces);

#endif
