// Tautologies that spare the checker of a certificate the comparison of two multipliers.
#ifndef HYPERLIVE_HYPER_CONGRUENCES_H
#define HYPERLIVE_HYPER_CONGRUENCES_H

#include "circuit/question.h"

// Gives `invariant` together with them. They are added to the circuit, of which `twins` are leaves.
Lit with_congruences(Circuit *circuit, const LeafPairs *twins, Lit invariant);

#endif
