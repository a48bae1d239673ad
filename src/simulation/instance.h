// The design within a testbench: its instance `hl_design`, the variables that drive it, and the names of what is in it.
#ifndef HYPERLIVE_SIMULATION_INSTANCE_H
#define HYPERLIVE_SIMULATION_INSTANCE_H

#include "simulation/probes.h"
#include "simulation/spelling.h"

typedef struct {
    const DesignFacts *design;
    const Probes *probes;
    const Spelling *spelling;
} Instance;

// A name for variable `number` of some kind, which ends in what is harmless of the signal's own.
void print_variable_name(Text *to, const char *kind, uint32_t number, const char *signal);
// The variable of the testbench that drives an input.
void instance_print_driver(const Instance *instance, Text *to, uint32_t drive);
// The expression for the first `length` bytes of a hierarchical name.
void instance_print_path(const Instance *instance, Text *to, const char *name, size_t length);
// The expression for a probe's value.
void instance_print_probe(const Instance *instance, Text *to, const Probe *probe);
bool instance_is_whole_port(const Instance *instance, const char *name);
// Declares the drivers and the instance. `first_values` is null, or has a line in hexadecimal for each drive.
void instance_print(const Instance *instance, Text *to, const char *first_values);

#endif
