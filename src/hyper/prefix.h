// Traces that are only a prefix: proved to go on, or shown for what they are.
#ifndef HYPERLIVE_HYPER_PREFIX_H
#define HYPERLIVE_HYPER_PREFIX_H

#include "hyper/result.h"

// The engines have found that the finite run, which is the product's for `formula`, goes on. It is made small, its rule
// is checked, and it is replayed. False if time ran out.
bool prefix_conclude(Result *result, const Property *property, const Product *product, Run *run, Lit formula,
                     Effort taken, const Worker *worker);
// For an `unknown`: shows the finite run if it violates the property by itself, and says so in the reason.
void prefix_show(Result *result, const Property *property, const Product *product, Run *run, const Worker *worker);

#endif
