// What has shaped the traces but has no row among their signals.
#ifndef HYPERLIVE_REPORT_TRACES_UNSEEN_H
#define HYPERLIVE_REPORT_TRACES_UNSEEN_H

#include "report/traces/layout.h"

// A sentence on the first values that the model leaves open and on its nameless inputs, as far as they have led to the
// violation, or without one can influence what the formula names. Of several traces it tells only where they differ. It
// may be empty.
Text unseen_causes(const Layout *layout);

#endif
