// Spells many places quickly.
#ifndef HYPERLIVE_BASE_LINES_H
#define HYPERLIVE_BASE_LINES_H

#include "base/hash.h"
#include "base/source.h"

// Where the lines of the sources met so far start. Zeroed at first.
typedef struct {
    Table sources;
    ARRAY(Indices) starts;
} Lines;

// Appends FILE:LINE:COLUMN, or nothing for no place.
void lines_print_place(Lines *lines, Text *to, Place place);
void lines_free(Lines *lines);

#endif
