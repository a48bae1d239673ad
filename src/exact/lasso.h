// The search for outermost traces that two layers both accept. Private to this folder.
#ifndef HYPERLIVE_EXACT_LASSO_H
#define HYPERLIVE_EXACT_LASSO_H

#include "exact/exact.h"
#include "exact/layers.h"

Decision find_accepted_lasso(Letter *letter, Layer *outer, Layer *inner, const Worker *worker);

#endif
