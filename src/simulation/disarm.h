// A simulator would do whatever a design tells it: run a command, call C, write a file, or stop at an assertion that
// random inputs break. None of that is hardware. So the design is preprocessed first, which leaves nothing hidden in
// macros, and all such statements are taken out before it is compiled. System functions are kept only if they are known
// to be harmless.
#ifndef HYPERLIVE_SIMULATION_DISARM_H
#define HYPERLIVE_SIMULATION_DISARM_H

#include "base/text.h"

// Appends the preprocessed text without comments, assertions, DPI and system tasks, line for line. `first_step` is the
// expression that stands for $initstate. False if the text has a directive that may bring in foreign code; `refusal`
// then says which.
bool disarm(Text *to, const char *preprocessed, const char *first_step, Text *refusal);

#endif
