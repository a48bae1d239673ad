// A synthesised machine for people and for other tools. The model gives the names.
#ifndef HYPERLIVE_REPORT_TEXT_MACHINE_H
#define HYPERLIVE_REPORT_TEXT_MACHINE_H

#include "synth/machine.h"

// Appends nothing but a remark if the table would be long.
void machine_print_table(Text *to, const Machine *machine, const Model *model);
void machine_print_dot(Text *to, const Machine *machine, const Model *model);
// A module `system` with a clock, which starts in state 0 by its initial value.
void machine_print_verilog(Text *to, const Machine *machine, const Model *model);

// "a !b / c": the inputs that the transition tests, and the outputs that it sets.
void machine_print_label(Text *to, const Machine *machine, const Model *model, const Transition *transition);

#endif
