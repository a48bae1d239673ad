// Runs as AIGER witnesses.
#ifndef HYPERLIVE_EVIDENCE_WITNESS_H
#define HYPERLIVE_EVIDENCE_WITNESS_H

#include "base/source.h"
#include "evidence/timeline.h"

// Appends a witness of justice property 0, or for a finite run of bad property 0.
void witness_print_run(Text *to, const Run *run);
// The same for a trace. The loop is repeated until all latches return, if that is within reach.
void witness_print(Text *to, const Timeline *timeline, TraceIndex trace, const Circuit *model);

// The lasso of `length` steps and `loop` that the witness starts with and then goes on repeating. False after an
// error; either way the run is to be freed.
bool witness_read(Run *run, const Source *source, const Circuit *model, uint32_t length, uint32_t loop,
                  Diagnostics *diagnostics);

#endif
