// The path of a leak as a chain of boxes.
#ifndef HYPERLIVE_REPORT_HTML_PATH_H
#define HYPERLIVE_REPORT_HTML_PATH_H

#include "hyper/result.h"

// A path of one element says nothing, and is left out.
void html_print_path(Text *to, const Property *property, const Path *path);

#endif
