// Traces as SVG waveforms, lined up signal by signal.
#ifndef HYPERLIVE_REPORT_HTML_WAVES_H
#define HYPERLIVE_REPORT_HTML_WAVES_H

#include "hyper/result.h"

// For a result with traces.
void html_print_waves(Text *to, const Property *property, const Result *result);

#endif
