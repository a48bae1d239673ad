// The copies' runs, simulated on the models themselves, as one lasso of signal values.
#ifndef HYPERLIVE_EVIDENCE_TIMELINE_H
#define HYPERLIVE_EVIDENCE_TIMELINE_H

#include "logic/property.h"
#include "product/product.h"

enum { LONGEST_TIMELINE = 1 << 16 };

typedef struct {
    Indices columns; // by variable of the model: its column, or NO_INDEX
    Bytes initial;   // by latch of the model
} Track;

// How much repeats with the loop.
typedef enum {
    CLOSED_WHOLLY,  // every latch
    CLOSED_IN_VIEW, // the recorded signals and all that they depend on
    CLOSED_PARTLY,  // the inputs; a recorded value in the loop is TRUTH_MAYBE if it may differ from round to round
} Closure;

typedef struct {
    ARRAY(Track) tracks; // by trace; null items if there is no timeline
    Bytes rows;          // a Truth by step and column
    uint32_t width, length;
    uint32_t loop; // NO_INDEX for a prefix, after which all values are TRUTH_MAYBE
    Closure closure;
} Timeline;

// Records the inputs, the signals that the specification names, and those in `formulas`, for the traces that have a
// run. It unrolls the loop for at most `most_steps` in search of one that the signals repeat with. Finite runs give a
// prefix.
Timeline timeline_record(const Property *property, const Runs *runs, const Lits *formulas, uint32_t most_steps);
void timeline_free(Timeline *timeline);

// The lasso of a trace's inputs.
Run timeline_run(const Timeline *timeline, TraceIndex trace, const Circuit *circuit);

// Of a recorded literal of the trace's model, at any step.
Truth timeline_value(const Timeline *timeline, TraceIndex trace, Lit lit, uint32_t step);

#endif
