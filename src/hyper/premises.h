// Walks through the premises of a property: the left sides of the implications that are reached from the body through
// `&`, `G`, `X`, lets and the right sides of other implications.
#ifndef HYPERLIVE_HYPER_PREMISES_H
#define HYPERLIVE_HYPER_PREMISES_H

#include "logic/property.h"

// An operator that encloses a phrase.
typedef struct {
    PhraseKind kind;  // PHRASE_IMPLIES, PHRASE_GLOBALLY or PHRASE_NEXT
    Citation premise; // of an implication
    Lit lit;          // of the premise; LIT_TRUE if there is none
    uint32_t outer;   // an earlier context, or NO_INDEX
} Context;

typedef ARRAY(Context) Contexts;

// True of the traces that meet the premises of the context and of those around it, each at a step at which it counts.
Lit context_occasion(Formulas *formulas, const Contexts *contexts, uint32_t context);

typedef struct {
    Citation citation;
    uint32_t context;
} Visit;

typedef struct {
    const Wording *wording;
    Contexts contexts;
    ARRAY(Visit) pending;
    Table visited;
    Bytes has_premise;   // by phrase
    bool has_obligation; // the walk has come to a part of the body that demands something
    bool is_cut_short;   // lets have multiplied the body beyond reason, and premises were left out
} PremiseWalk;

PremiseWalk premise_walk_begin(const Wording *wording);
void premise_walk_free(PremiseWalk *walk);

// The context of the next premise, in the order of the text; NO_INDEX after the last.
uint32_t premise_walk_next(PremiseWalk *walk);
// Leaves out what the premise that was just given implies.
void premise_walk_skip(PremiseWalk *walk);

#endif
