// A small machine as an SVG state diagram, whose edges are explained by a table beside it.
#ifndef HYPERLIVE_REPORT_HTML_MACHINE_H
#define HYPERLIVE_REPORT_HTML_MACHINE_H

#include "synth/machine.h"

// The model gives the names. For a large machine it appends the remark below instead.
void html_print_machine(Text *to, const Machine *machine, const Model *model);
void html_print_too_large(Text *to);

#endif
