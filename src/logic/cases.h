// Takes a formula apart from the top, so that what must always hold can become a constraint.
#ifndef HYPERLIVE_LOGIC_CASES_H
#define HYPERLIVE_LOGIC_CASES_H

#include "logic/formula.h"

typedef ARRAY(Lits) Cases;

// A few lists of conjuncts, at least one. At step 0 the formula holds if and only if all of some list do.
Cases formula_cases(Formulas *formulas, Lit formula);
void cases_free(Cases *cases);

#endif
