// The environment's side of a synthesis problem.
#ifndef HYPERLIVE_SPEC_ENVIRONMENT_H
#define HYPERLIVE_SPEC_ENVIRONMENT_H

#include "spec/synthesis_problem.h"

// A problem with one forall-exists property. Its first `traces` traces carry outputs and the others the inputs that go
// with them. It says that these runs break a universal property of the problem, or cannot all come from one
// deterministic machine. A strategy that wins it shows that no system exists, of any size.
Problem environment_problem(const SynthesisProblem *specification, uint32_t traces);

#endif
