// A small strategy as `strategy` lines that can be pasted into the specification.
#ifndef HYPERLIVE_EVIDENCE_STRATEGY_LINES_H
#define HYPERLIVE_EVIDENCE_STRATEGY_LINES_H

#include "logic/strategy.h"

// Appends the lines for what the given strategy leaves open, as far as the circuit tells them. False if they would be
// too long.
bool lines_from_gates(Text *to, const Property *property, const Strategy *strategy);

// Appends the strategy's own lines or those, or else a remark that there are none.
void lines_print(Text *to, const Property *property, const Strategy *strategy);

#endif
