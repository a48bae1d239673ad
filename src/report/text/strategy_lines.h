// A small strategy as `strategy` lines that can be pasted into the specification.
#ifndef HYPERLIVE_REPORT_TEXT_STRATEGY_LINES_H
#define HYPERLIVE_REPORT_TEXT_STRATEGY_LINES_H

#include "logic/strategy.h"

// Appends the lines for what the given strategy leaves open, or else a remark that they would be too long.
void lines_print(Text *to, const Property *property, const Strategy *strategy);

#endif
