// A bound formula, written in the syntax of specifications.
#ifndef HYPERLIVE_EVIDENCE_FORMULA_TEXT_H
#define HYPERLIVE_EVIDENCE_FORMULA_TEXT_H

#include "logic/property.h"

// Bit by bit if that is short, and else as the user wrote it. False if neither can be done.
bool formula_print(Text *to, const Property *property, Lit formula);

#endif
