// The guesses that mining starts from. Private to this folder.
#ifndef HYPERLIVE_ENGINE_IC3_CANDIDATES_H
#define HYPERLIVE_ENGINE_IC3_CANDIDATES_H

#include "engine/ic3/mining.h"
#include "engine/walk.h"

// None of them has been refuted by the walk, which is left after an episode.
Exclusions guess_invariants(Walk *walk, Lit bad);

#endif
