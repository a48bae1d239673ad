// Gives names to the words and bits of a model.
#ifndef HYPERLIVE_MODEL_SMV_SIGNALS_H
#define HYPERLIVE_MODEL_SMV_SIGNALS_H

#include "circuit/model.h"

// A listed signal. If the name is taken, primes are added to it. It is valid until the next signal is added.
Signal *smv_add_signal(Model *model, const char *name, SignalKind kind, const Lit *bits, uint32_t width);

// To be called once, when the circuit is complete and every input and latch is a bit of a signal of its own kind.
// A hidden signal's name is preferred for it.
void smv_name_bits(Model *model);

#endif
