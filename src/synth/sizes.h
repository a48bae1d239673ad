// The order in which sizes are tried, and what is known about them. Private to this folder.
#ifndef HYPERLIVE_SYNTH_SIZES_H
#define HYPERLIVE_SYNTH_SIZES_H

#include "synth/bounded.h"

// Plain sizes have strategies of one state without lookahead; the others are rich.
typedef struct {
    Size most;          // NO_INDEX where there is no bound
    uint32_t too_small; // all systems up to this size are
    uint32_t plain;     // the last one handed out
    Size rich;          // likewise
    uint32_t shell;
} Sizes;

Sizes sizes_begin(const Obligations *obligations, Size most);

// Rich sizes come shell by shell. Lookahead multiplies the letters, so it comes early only for small machines.
uint32_t size_shell(Size size);

// Both are false if no size is left, the second also if it lies beyond `last_shell`.
bool sizes_next_plain(Sizes *sizes, Size *size);
bool sizes_next_rich(Sizes *sizes, uint32_t last_shell, Size *size);

// Gives up on a size that is too large to solve, and on those beyond it in its most costly direction.
void sizes_give_up(Sizes *sizes, Size size);

#endif
