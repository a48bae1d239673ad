// The environment's side of a synthesis problem.
#ifndef HYPERLIVE_SPEC_ENVIRONMENT_H
#define HYPERLIVE_SPEC_ENVIRONMENT_H

#include "spec/brief.h"

// A problem with one forall-exists property. Its first `traces` traces carry outputs and the others the inputs that go
// with them. It says that these runs break a universal property of the brief, or cannot all come from one
// deterministic machine. A strategy that wins it shows that no system exists, of any size.
Problem environment_problem(const Brief *brief, uint32_t traces);

#endif
