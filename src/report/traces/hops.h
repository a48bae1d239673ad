// The path of a leak, cut down for a reader.
#ifndef HYPERLIVE_REPORT_TRACES_HOPS_H
#define HYPERLIVE_REPORT_TRACES_HOPS_H

#include "hyper/result.h"

// A signal of the path, with the steps during which the difference stays in it or keeps coming back to it.
typedef struct {
    uint32_t signal;
    const char *name, *kind, *place; // the place may be null
    uint32_t first, last;
    bool is_by_control;    // as in the path
    const char *condition; // likewise
} Hop;

typedef ARRAY(Hop) Hops;

Hops path_hops(const Property *property, const Path *path);
// "step 3" or "steps 3-7".
void hop_print_steps(Text *to, const Hop *hop);
// Says where it starts and ends, and whether it goes through data or through control.
void path_describe(Text *to, const Property *property, const Path *path);

#endif
