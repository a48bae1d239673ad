// Names for the bits of a model, as specifications and strategy circuits spell them.
#ifndef HYPERLIVE_EVIDENCE_NAMES_H
#define HYPERLIVE_EVIDENCE_NAMES_H

#include "base/text.h"
#include "logic/strategy.h"

// A one-bit signal that can be named and is `lit` or its negation, or null.
const Signal *signal_of_bit_if_any(const Model *model, Lit lit);
// One exists for all that a strategy reads or drives.
const Signal *signal_of_bit(const Model *model, Lit lit) __attribute__((returns_nonnull));

// The name of the prophecy, or of the signal without its trace. `negated` is whether it stands for the opposite.
const char *sense_name(const Property *property, Sense sense, bool *negated);

#endif
