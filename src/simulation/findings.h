// Tells the user what a comparison has found, and how much it has covered.
#ifndef HYPERLIVE_SIMULATION_FINDINGS_H
#define HYPERLIVE_SIMULATION_FINDINGS_H

#include "simulation/session.h"

// Appends indented lines about a session that has run.
void findings_print(Text *to, const Experiment *experiment, const Session *session);

#endif
