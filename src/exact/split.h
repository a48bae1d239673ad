// The part of the body that the inner quantifiers have to deal with. Private to this folder.
#ifndef HYPERLIVE_EXACT_SPLIT_H
#define HYPERLIVE_EXACT_SPLIT_H

#include "automaton/automaton.h"
#include "exact/complement.h"
#include "logic/property.h"

// The body is their conjunction.
typedef struct {
    Lit outer; // speaks of the outermost traces only
    Lit inner;
} Split;

Split split_body(const Property *property);

Strength automaton_strength(const Automaton *automaton);

#endif
