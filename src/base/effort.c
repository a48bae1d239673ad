#include "base/effort.h"

static Meter outside_of_workers;
Meter *effort_meter = &outside_of_workers;

void effort_advance(Effort effort) {
    if (effort > effort_spent())
        effort_meter->ticks = (uint64_t)effort;
}

#define COUNTER_WORDS(name, price, words) words,
const char *counter_words(Counter counter) {
    static const char *const WORDS[] = {EFFORT_COUNTERS(COUNTER_WORDS)};
    return WORDS[counter];
}
