// Solves a product with the help of its property's lemmas.
#ifndef HYPERLIVE_HYPER_LEMMAS_H
#define HYPERLIVE_HYPER_LEMMAS_H

#include "engine/solve.h"
#include "logic/property.h"

// `lemmas` are the product's literals for those of the property. The solution is one of the question as it is given. A
// line goes to `warnings` for each lemma that is not proved.
Solution solve_with_lemmas(Question *question, const Property *property, const Lits *lemmas, EngineChoice engine,
                           bool with_proofs, Text *warnings, const Worker *worker);

#endif
