// Makes the runs of a counterexample short, alike and quiet.
#ifndef HYPERLIVE_HYPER_MINIMISE_H
#define HYPERLIVE_HYPER_MINIMISE_H

#include "product/product.h"
#include "worker/worker.h"

// Changes the lasso into another of the product, in which no strategy drives a copy. It may take a share of the effort
// that finding the lasso has taken.
void minimise_lasso(const Property *property, const Product *product, Run *lasso, Effort taken, const Worker *worker);

#endif
