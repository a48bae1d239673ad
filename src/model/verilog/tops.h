// Tells designs from parts, and finds the top module of each design.
#ifndef HYPERLIVE_MODEL_VERILOG_TOPS_H
#define HYPERLIVE_MODEL_VERILOG_TOPS_H

#include "model/verilog/outline.h"

// An argument of the command line: one Verilog file, or all the files of a list.
typedef struct {
    const char *name;
    Outline outline;
    bool is_list;
    bool is_design;
} Unit;

typedef ARRAY(Unit) Units;

// Sets `is_design`, for at least one unit. `top` is what --top gives, or null. A file is a design if it defines that
// module or, without one, if it has a module and no other unit needs it. A list is a design, unless it serves a file
// that is one. False after an error.
bool units_mark_designs(Units *units, const char *top, Diagnostics *diagnostics);

// The one module of the design that neither it nor a part instantiates. Null after an error.
const char *units_infer_top(const Units *units, const Unit *design, Diagnostics *diagnostics);

#endif
