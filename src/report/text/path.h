// The path of a leak, a line for each signal.
#ifndef HYPERLIVE_REPORT_TEXT_PATH_H
#define HYPERLIVE_REPORT_TEXT_PATH_H

#include "hyper/result.h"

// A path of one element says nothing, and is left out.
void path_print(Text *to, const Property *property, const Path *path);

#endif
