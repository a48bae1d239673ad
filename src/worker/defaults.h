// The limits of a run that the user has left open. Private to this folder. Nothing here exits or allocates.
#ifndef HYPERLIVE_WORKER_DEFAULTS_H
#define HYPERLIVE_WORKER_DEFAULTS_H

#include "worker/worker.h"

Limits limits_with_defaults(Limits limits);

// The lowest limit on the control groups that the file `membership` names and on their ancestors, in megabytes, or
// INFINITY. `root` is where they are mounted. Containers, systemd and most Slurm clusters limit memory this way.
double control_group_megabytes(const char *membership, const char *root);

#endif
