// What a formula may assume of the modules that --blackbox leaves out.
#ifndef HYPERLIVE_LOGIC_BLACK_BOXES_H
#define HYPERLIVE_LOGIC_BLACK_BOXES_H

#include "logic/property.h"

// A formula over all traces, which have to be universal. It is true if there is no black box.
Lit black_boxes_premise(const Property *property);

#endif
