// Which of the designs' own assumptions a verdict rests on. A table holds their places, each of them once.
#ifndef HYPERLIVE_REPORT_ASSUMPTIONS_H
#define HYPERLIVE_REPORT_ASSUMPTIONS_H

#include "logic/property.h"

// Adds the model's places, by file and line.
void assumptions_collect(Table *places, const Model *model);
// Those of all its models; release with table_free.
Table assumptions_of_property(const Property *property);
// Appends a printable sentence with the first few places, of which there is at least one.
void assumptions_describe(Text *to, const Table *places);
// Appends that sentence as a line for a terminal, if there are places, and perhaps the advice to undefine FORMAL.
void assumptions_print_note(Text *to, const Table *places, bool with_advice);

#endif
