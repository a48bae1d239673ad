// A strategy as the AIGER circuit that --strategy reads.
#ifndef HYPERLIVE_EVIDENCE_STRATEGY_FILE_H
#define HYPERLIVE_EVIDENCE_STRATEGY_FILE_H

#include "logic/strategy.h"
#include "model/aiger/aiger.h"

void strategy_file_print(Text *to, const Property *property, const Strategy *strategy);
// What a reader of that file gets, gate for gate.
Aiger strategy_file_contents(const Property *property, const Strategy *strategy);

#endif
