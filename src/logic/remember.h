// Trades a formula's nondeterminism for memory of the past, which circuits and decision diagrams hold cheaply.
#ifndef HYPERLIVE_LOGIC_REMEMBER_H
#define HYPERLIVE_LOGIC_REMEMBER_H

#include "logic/formula.h"

// For a formula whose horizon is not far: one of the present that becomes true at some step if and only if it does.
Lit formula_noticed_later(Formulas *formulas, Lit formula);

// The other two give a formula with the same value at step 0.

// X under an outermost F or G turns into Y, so that nothing has to be guessed.
Lit formula_without_guessing(Formulas *formulas, Lit formula);

// Also, G (p -> F q) and Boolean combinations of several simple untils turn into G F of the past. Their automaton is
// then deterministic and no product of the parts.
Lit formula_as_recurrences(Formulas *formulas, Lit formula);

#endif
