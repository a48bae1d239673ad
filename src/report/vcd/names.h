// The names of signals in a value change dump. The format has no escapes, so whatever a reader might act on is written
// as %XX.
#ifndef HYPERLIVE_REPORT_VCD_NAMES_H
#define HYPERLIVE_REPORT_VCD_NAMES_H

#include "circuit/model.h"

void vcd_print_name(Text *to, const char *name, size_t length);
// The same for one level of a design's hierarchy, whose indices stay.
void vcd_print_level(Text *to, const char *name, size_t length);
// The length of the start of a signal's name that names its scopes, each followed by a dot. Only designs have scopes.
size_t vcd_scopes_length(const Model *model, const char *name);
// The rest of the name, and then `gap` and the range of its bits, if it has one.
void vcd_print_reference(Text *to, const Model *model, const Signal *signal, const char *gap);

#endif
