// The words of which AutoHyper's models are built.
#ifndef HYPERLIVE_MODEL_AUTOHYPER_WORDS_H
#define HYPERLIVE_MODEL_AUTOHYPER_WORDS_H

#include "circuit/model.h"

// Lists the next inputs, latches or outputs of the circuit as the word `name`, with the bits `name[0]` and so on, or as
// one bit. Returns the index of that signal. There is at least one bit.
uint32_t add_variable(Model *model, const char *name, SignalKind kind, const Lits *bits);
// The same, but hidden, for what the translation adds: the inputs that choose, and the latches of the position. There
// may be no bits.
void add_choice_and_position(Model *model, const Lits *choice, const char *position_name, const Lits *position);

#endif
