// How a testbench has to write a model's names, which it learns from the design's preprocessed text: the model does not
// say which identifiers were escaped, nor which ports are interfaces.
#ifndef HYPERLIVE_SIMULATION_SPELLING_H
#define HYPERLIVE_SIMULATION_SPELLING_H

#include "base/hash.h"
#include "base/text.h"

typedef struct {
    Table escaped;         // identifiers, without their backslash
    Table interface_ports; // of the top module
    Text instances;        // Verilog that instantiates an interface for each of those, under the port's name
} Spelling;

Spelling spelling_of(const char *design, const char *top);
void spelling_free(Spelling *spelling);

// The length of the identifier that a hierarchical name starts with.
size_t spelling_head_length(const Spelling *spelling, const char *name);
// Appends the first `length` bytes of a hierarchical name as Verilog.
void spelling_print(const Spelling *spelling, Text *to, const char *name, size_t length);

#endif
