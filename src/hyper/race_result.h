// What a member of the race has found out about a property with alternation, and the result that follows from it.
#ifndef HYPERLIVE_HYPER_RACE_RESULT_H
#define HYPERLIVE_HYPER_RACE_RESULT_H

#include "hyper/check.h"
#include "product/product.h"

typedef struct {
    bool negated;       // it is the negation that holds, and the rest is about that side
    bool is_candidate;  // nothing is known yet, since the strategy is not proved
    bool is_exact;      // from the complete procedure
    Strategy *strategy; // null only if `is_exact`
    Runs runs;          // if `is_exact`: the outermost traces, if they are existential
} RaceResult;

// `sides` are the property as written and its negation.
void race_result_pack(const RaceResult *found, const Property *const *sides, Text *to);
RaceResult race_result_unpack(const Property *const *sides, const Text *from);

// Replays the traces and gathers the evidence. It takes the race result over.
Result race_result_accept(RaceResult *found, const Property *side, const CheckOptions *options, const Worker *worker);

#endif
