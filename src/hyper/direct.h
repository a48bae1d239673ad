// Properties that are one question for the engines: those without alternation, and those with a whole strategy.
#ifndef HYPERLIVE_HYPER_DIRECT_H
#define HYPERLIVE_HYPER_DIRECT_H

#include "hyper/check.h"

// `strategy` is null without alternation. What it leaves open, the opponent may choose.
Result check_directly(const Property *property, const Strategy *strategy, const CheckOptions *options,
                      const Worker *worker);

// Simulates the runs on the models and puts them into the result. False if they are too long to evaluate `formula` on
// them; if that is false, it is an internal error.
bool result_replay(Result *result, const Property *property, const Runs *runs, Lit formula, const Worker *worker);

#endif
