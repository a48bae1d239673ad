// Decides whether a model can reach a step in which its file gives it no meaning.
#ifndef HYPERLIVE_HYPER_FAULTS_H
#define HYPERLIVE_HYPER_FAULTS_H

#include "spec/load.h"

// Whether no model has a fault on a finite run that keeps its constraints; otherwise that is reported as an error.
// It goes on until the run's limits.
bool problem_is_faultless(const Problem *problem, const Worker *worker, Diagnostics *diagnostics);

#endif
