// Which modules a Verilog file defines and instantiates, from its words alone: macros and includes are not expanded.
#ifndef HYPERLIVE_MODEL_VERILOG_OUTLINE_H
#define HYPERLIVE_MODEL_VERILOG_OUTLINE_H

#include "base/hash.h"
#include "base/source.h"

typedef struct {
    Table defined;
    Table used; // every name that stands where a module is instantiated, and some others
    Place bind; // a `bind` statement, if there is one
} Outline;

// By its extension, or by its first word.
bool verilog_recognise(const Source *source);

Outline outline_of(const Source *source);
void outline_free(Outline *outline);

#endif
