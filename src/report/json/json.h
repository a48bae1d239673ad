// Results as JSON. Words may be wider than a JSON library's integers, so the text is written directly.
#ifndef HYPERLIVE_REPORT_JSON_JSON_H
#define HYPERLIVE_REPORT_JSON_JSON_H

#include "synth/synthesize.h"

// Appends a quoted string. Bytes that are not UTF-8 are read as Latin-1.
void json_print_string(Text *to, const char *string);

// Appends the start of a member of "results", up to its "seconds".
void json_print_head(Text *to, const char *name, const char *verdict, Text *reason, double seconds);
// Appends its end.
void json_print_traces_and_close(Text *to, const Property *property, Result *result);
// Appends one member of "results".
void json_print_result(Text *to, const Property *property, Result *result, Fingerprint design,
                       Fingerprint specification);
void json_print_synthesis(Text *to, Synthesis *synthesis, double seconds);

#endif
