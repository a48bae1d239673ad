// Has one simulator compile and run a design, and compares what it shows with the model.
#ifndef HYPERLIVE_SIMULATION_SESSION_H
#define HYPERLIVE_SIMULATION_SESSION_H

#include "simulation/compare.h"
#include "simulation/stage.h"
#include "simulation/tools.h"

// What all simulators are given alike.
typedef struct {
    const Model *model;
    Probes *probes;
    const Run *run;
    const Scratch *scratch; // it has the script
    const Stage *stage;
    const Worker *worker;
} Experiment;

typedef struct {
    const Tool *tool;
    EndingKind ending; // of the last program; only with ENDED_WELL does the rest count
    bool has_run;
    Dialect dialect;       // in which it has
    Comparison comparison; // if it has
    Text complaint;        // if it has not: its first errors, in whole lines and with the user's paths
} Session;

Session session_run(const Experiment *experiment, const Tool *tool);
void session_free(Session *session);

#endif
