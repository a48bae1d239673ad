// Formulas as circuits.
#ifndef HYPERLIVE_LOGIC_MONITOR_H
#define HYPERLIVE_LOGIC_MONITOR_H

#include "circuit/copy.h"
#include "circuit/question.h"
#include "logic/cases.h"

// In both, `values` copies from the formulas' graph and has the signals and prophecies of the formulas bound.

// Gives each past operator without a future one under it, among the parts of `roots`, a latch, and binds it.
void monitor_past(Formulas *formulas, const Lits *roots, Copy *values);

// Adds inputs, latches, constraints and fairness to `values->to` such that exactly the runs that satisfy a case can
// be extended to runs of the returned question. Its size is linear in the formula's.
Question monitor_build(Formulas *formulas, const Cases *cases, Copy *values);

#endif
