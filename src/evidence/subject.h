// What a certificate is about. Whoever writes one and whoever checks it get here the same way, so that they build the
// very same product whatever else they have done with the property.
#ifndef HYPERLIVE_EVIDENCE_SUBJECT_H
#define HYPERLIVE_EVIDENCE_SUBJECT_H

#include "logic/property.h"
#include "model/aiger/aiger.h"

// A fresh copy of the property, or of its negation, whose given strategy is the circuit `strategy`, or none
// if that is null. Null after an error, such as a strategy that reads what it may not.
Property *subject_new(const Property *property, bool negated, const Aiger *strategy, Diagnostics *diagnostics);

#endif
