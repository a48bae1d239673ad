// The product for other hardware model checkers.
#ifndef HYPERLIVE_PRODUCT_EXPORT_H
#define HYPERLIVE_PRODUCT_EXPORT_H

#include "base/text.h"
#include "logic/property.h"

// Appends an AIGER file without constraints whose one output, `bad`, can become true if and only if what claim_sought
// describes exists. The property needs a given strategy if it alternates.
void export_product(Text *to, const Property *property, bool ascii);

#endif
