// Results as text for a terminal.
#ifndef HYPERLIVE_REPORT_TEXT_SUMMARY_H
#define HYPERLIVE_REPORT_TEXT_SUMMARY_H

#include "synth/synthesize.h"

// Appends the line "NAME: VERDICT", the reason, and the traces.
void summary_print(Text *to, const Property *property, Result *result);
void summary_print_warnings(Text *to, const Property *property, const Result *result);
// The lines of which those consist.
void summary_print_warning(Text *to, const char *property, const char *warning);
void summary_print_vacuous(Text *to, const char *property);
void summary_print_synthesis(Text *to, Synthesis *synthesis);

#endif
