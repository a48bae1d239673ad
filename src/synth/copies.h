// One step of a property's copies of the unknown system, and of its players. Private to this folder.
//
// The universal copies' choices make up one number, the word. A copy's part of it is its inputs, or else, where that is
// shorter and no player needs more, just the signals that the guards read. The prophecies follow them. Lookahead adds
// the outermost block's parts for the next steps at the top. A player reads the prophecies only where there is no
// lookahead.
#ifndef HYPERLIVE_SYNTH_COPIES_H
#define HYPERLIVE_SYNTH_COPIES_H

#include "synth/encoding.h"

typedef struct {
    Indices chosen;  // of a universal copy: the signals in its part of the word
    uint32_t offset; // where that part starts, or for an existential copy its player's outputs for it
    Lits shows;      // if they are not its inputs: by state, part and next state, whether some inputs do that
    uint32_t player; // of an existential copy: counted from the property's first
} CopyPlan;

// The components are the copies and then the players.
typedef struct {
    Encoding *encoding;
    const Obligation *obligation;
    CopyPlan *plans; // by trace
    uint32_t traces, first_player, components;
    uint32_t letter_bits, outermost_bits, lookahead;
    uint32_t word;         // of the step at hand
    uint32_t ignored_bits; // of the word: inputs that the system ignores
    Lits signals;          // by trace and signal: the values in the step at hand, for those that the guards read
    Lits *successors;      // by component and next state: whether it goes there
} Copies;

// False if the word would be too long.
bool copies_begin(Copies *copies, Encoding *encoding, const Obligation *obligation, uint32_t number);
void copies_free(Copies *copies);

static inline uint32_t copies_word_bits(const Copies *copies) {
    return copies->letter_bits + copies->lookahead * copies->outermost_bits;
}
uint32_t component_states(const Copies *copies, uint32_t component);
uint32_t copies_part(const Copies *copies, uint32_t trace, uint32_t word);
// Where a signal or prophecy stands in the word, or NO_INDEX.
uint32_t copies_bit(const Copies *copies, const Term *term);

// Sets `signals` and `successors`. `states` is by component.
void copies_step(Copies *copies, const uint32_t *states, uint32_t word);
Lit copies_signal(const Copies *copies, const Term *term);

#endif
