// ABC as a safety engine, run as a program. It gives runs but no invariants.
#ifndef HYPERLIVE_ENGINE_ABC_H
#define HYPERLIVE_ENGINE_ABC_H

#include "engine/engine.h"

// The name under which ABC is on the PATH, or null.
const char *abc_program(void);

// An Engine, for supervised workers.
Finding abc_engine(Safety *safety, const Worker *worker);

#endif
