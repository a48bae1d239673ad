// Finds the name that a misspelt one was meant to be.
#ifndef HYPERLIVE_BASE_NEAREST_H
#define HYPERLIVE_BASE_NEAREST_H

#include <stdint.h>

enum { NEAREST_LENGTH_LIMIT = 200 }; // longer names are not compared

// Set `wanted`, leave the rest zero, and offer every candidate.
typedef struct {
    const char *wanted;
    uint32_t distance;
    char hint[NEAREST_LENGTH_LIMIT + 32]; // the end of a message: "; did you mean 'x'?", or "" if nothing is near
} Nearest;

// Nearness is edit distance, with the swap of two neighbours as one edit. Of equally near names the first is kept.
void nearest_offer(Nearest *nearest, const char *candidate);

#endif
