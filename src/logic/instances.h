// Satisfiability over all non-empty sets of traces, after Finkbeiner and Hahn, "Deciding Hyperproperties" (CONCUR
// 2016).
//
// A formula exists* forall* has a model if and only if it has one that consists of its existential traces. So each
// universal quantifier becomes a conjunction over those, and what is left is existential. With other prefixes the same
// expansion over a few more traces finds some models, and rules none out.
#ifndef HYPERLIVE_LOGIC_INSTANCES_H
#define HYPERLIVE_LOGIC_INSTANCES_H

#include "logic/property.h"

enum { INSTANCE_LIMIT = 1 << 20 };

// A property, or its negation.
typedef struct {
    const Property *property;
    bool negated;
} Conjunct;

typedef struct {
    Conjunct items[2];
    uint32_t size;
} Conjunction;

// An existential property that holds if one of the conjunctions has a model, and only then if `is_exact` comes back
// set. All their traces are of the same free model. Null if one of them has more instances than the limit. The caller
// names it.
Property *instances_property(const Conjunction *alternatives, uint32_t count, bool *is_exact);

#endif
