// What a Verilog file defines and uses, from its words alone: macros and includes are not expanded.
#ifndef HYPERLIVE_MODEL_VERILOG_OUTLINE_H
#define HYPERLIVE_MODEL_VERILOG_OUTLINE_H

#include "base/hash.h"
#include "base/source.h"

// Zeroed, it is the outline of an empty file.
typedef struct {
    Table modules;
    Table others; // packages, interfaces, programs, checkers and primitives, none of which is taken for a top
    ARRAY(Place) definitions; // the names of all those, also where they are repeated at their ends, in order
    Table instantiated;       // every name that stands where a module is instantiated, and some others
    Table mentioned;          // these, and every name that stands where a package or an interface is used
    Place bind;               // a `bind` statement, if there is one
} Outline;

// By its extension, or by its first word.
bool verilog_recognise(const Source *source);

Outline outline_of(const Source *source);
// Makes it the outline of one more file.
void outline_extend(Outline *outline, const Source *source);
void outline_free(Outline *outline);

static inline bool names_include(const Table *names, const char *name) {
    return table_find(names, name, strlen(name)) != NO_INDEX;
}

static inline bool outline_defines(const Outline *outline, const char *name) {
    return names_include(&outline->modules, name) || names_include(&outline->others, name);
}

#endif
