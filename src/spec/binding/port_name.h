// What the symbols of a strategy circuit mean. `x_1` is signal x of the trace at position 1, and `x_1+2` is that signal
// two steps ahead. For a bit, Yosys's `d_1[3]` is as good as MCHyper's `d[3]_1`.
#ifndef HYPERLIVE_SPEC_BINDING_PORT_NAME_H
#define HYPERLIVE_SPEC_BINDING_PORT_NAME_H

#include "base/nearest.h"
#include "base/text.h"
#include "logic/property.h"

enum { LOOKAHEAD_LIMIT = 1000 };

typedef struct {
    Text signal;       // terminated; release it with RELEASE
    uint32_t position; // NO_INDEX if the name has none; it may lie past the quantifiers
    uint32_t ahead;
} PortName;

PortName port_name_split(const char *name);

// The literal, in its trace's model, of the single bit that the name stands for. LIT_NONE if there is none.
Lit port_name_signal(const PortName *name, const Property *property);

// Offers the name of every single bit of every trace.
void port_name_offer_all(const Property *property, Nearest *nearest);

#endif
