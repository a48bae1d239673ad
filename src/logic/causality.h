// What a strategy must satisfy before its winning proves anything: it defines each existential trace from the traces
// quantified before it.
#ifndef HYPERLIVE_LOGIC_CAUSALITY_H
#define HYPERLIVE_LOGIC_CAUSALITY_H

#include "logic/property.h"

typedef struct {
    uint32_t move; // an index into the strategy's moves
    uint32_t read; // an index into its reads: what that move may not depend on
} Peek;

// A move for a trace in block b may depend, through any number of steps, on signals of blocks up to b, and on
// prophecies (lookahead among them) that speak only of universal traces in blocks before b; a prophecy variable
// may speak of any trace in those blocks. If one depends on anything
// else, returns true and fills `peek`.
bool strategy_peeks(const Property *property, const Strategy *strategy, Peek *peek);

// The index of a move whose value depends on its own target within one step, through the strategy and the models, or
// NO_INDEX. An uninitialised latch counts as driven within the step.
uint32_t strategy_find_cycle(const Property *property, const Strategy *strategy);

// It neither peeks nor has a cycle, its prophecy variables are total, and where the property has it move first, no move
// waits for an answer to itself.
bool strategy_is_causal(const Property *property, const Strategy *strategy);

#endif
