// A strategy as the AIGER circuit that --strategy reads.
#ifndef HYPERLIVE_EVIDENCE_STRATEGY_FILE_H
#define HYPERLIVE_EVIDENCE_STRATEGY_FILE_H

#include "logic/strategy.h"

void strategy_file_print(Text *to, const Property *property, const Strategy *strategy);

#endif
