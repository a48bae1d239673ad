// Explicit automata over the labels of the copies, stacked quantifier by quantifier and explored on demand. Private to
// this folder.
#ifndef HYPERLIVE_EXACT_LAYERS_H
#define HYPERLIVE_EXACT_LAYERS_H

#include "automaton/automaton.h"
#include "exact/complement.h"
#include "exact/listing.h"
#include "logic/property.h"

// What all layers read.
typedef struct {
    const Property *property;
    const Listing **listings; // by trace
    bool is_early;            // no accepted run stays for ever in the part of the search at hand
    uint32_t *labels;         // by trace: the letter at hand
} Letter;

typedef struct Layer Layer;

// Each starts in state 0. A layer owns the one below it. It reads the first `traces` traces.
Layer *layer_of_automaton(Letter *letter, const Automaton *automaton, uint32_t traces);
// Accepts if the last trace that `inner` reads can be chosen such that `inner` accepts.
Layer *layer_projected(Layer *inner);
Layer *layer_complemented(Layer *inner);
void layer_free(Layer *layer);

// Appends the hops under the letter at hand.
void layer_step(Layer *layer, uint32_t state, Hops *hops);

// Of an automaton: whether no accepting cycle passes through the state.
bool layer_is_transient(const Layer *layer, uint32_t state);

// Whether acceptance means reaching EVERYTHING, so that a covered state can always be left out.
bool layer_has_antichains(const Layer *layer);
// Of a complement with antichains, or of states that it reached early: whether `a` accepts every word that `b` does.
bool layer_covers(const Layer *layer, uint32_t a, uint32_t b);

#endif
