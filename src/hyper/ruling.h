// What a member of the race has found out about a property with alternation, and the result that follows from it.
#ifndef HYPERLIVE_HYPER_RULING_H
#define HYPERLIVE_HYPER_RULING_H

#include "hyper/check.h"
#include "product/product.h"

typedef struct {
    bool negated;       // it is the negation that holds, and the rest is about that side
    bool is_exact;      // from the complete procedure
    Strategy *strategy; // null only if `is_exact`
    Runs runs;          // if `is_exact`: the outermost traces, if they are existential
} Ruling;

// `sides` are the property as written and its negation.
void ruling_pack(const Ruling *ruling, const Property *const *sides, Text *to);
Ruling ruling_unpack(const Property *const *sides, const Text *from);

// Replays the traces and gathers the evidence. It takes the ruling over.
Result ruling_accept(Ruling *ruling, const Property *side, const CheckOptions *options, const Worker *worker);

#endif
