// A safety question in the form that every hardware model checker reads.
#ifndef HYPERLIVE_CIRCUIT_PLAIN_H
#define HYPERLIVE_CIRCUIT_PLAIN_H

#include "circuit/question.h"

// The same question without constraints and with all latches starting at 0. A step that would break a constraint
// changes nothing, which keeps copies in step and so lets a checker find their equal signals. The inputs are the
// original ones and then one for each free latch, read in the first step that counts.
Safety safety_make_plain(const Safety *safety);

// The original's run within a run of its plain form.
Run safety_run_from_plain(const Safety *safety, const Run *plain);

#endif
