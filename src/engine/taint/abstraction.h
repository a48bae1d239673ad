// The circuit in which taints stand for the twins. Private to this folder.
#ifndef HYPERLIVE_ENGINE_TAINT_ABSTRACTION_H
#define HYPERLIVE_ENGINE_TAINT_ABSTRACTION_H

#include "circuit/copy.h"
#include "engine/engine.h"

// What every abstraction of one circuit starts from.
typedef struct {
    Safety *whole;
    uint32_t nodes;        // those of the whole that the tables speak of
    LeafPairs latches;     // the pairs of latches
    Bytes may_start_apart; // by pair of latches
    Lits originals;        // by variable: of a twin, else LIT_NONE
    uint8_t *sides;        // as circuit_sides gives them
    Lits partners;         // by variable: a literal without twins that a constraint equates it with, or LIT_NONE
    Lits guards;           // likewise: while this holds; it has no twins either
} Pairing;

// pairing.c
Pairing pairing_new(Safety *safety);
void pairing_free(Pairing *pairing);

// The pairs of latches that share a taint.
typedef struct {
    Indices of_pair; // its group
    uint32_t count;
} Groups;

// Its latches are those of the whole that are no twins, and then the taints of the groups. Its inputs are likewise
// those that are no twins, then one for each group, and then one for each of `guessed`.
typedef struct {
    const Pairing *pairing;
    const Groups *groups;
    Safety safety;
    Lits latch_origins, input_origins;
    Vars guessed; // of the whole: signals of a later copy whose value is needed
    Copy images;  // from the whole, with the originals in place of the twins
    Lits taints;  // by variable of the whole: unless this holds, it has the value of its image; LIT_NONE if it is not
                  // needed
} Abstraction;

// abstraction.c. With `is_eager` a taint is set whenever it may be, which suits simulation and is not sound.
Abstraction abstraction_new(const Pairing *pairing, const Groups *groups, bool is_eager);
void abstraction_free(Abstraction *abstraction);
// Turns an invariant of the abstraction into one of the whole.
void abstraction_lift(const Abstraction *abstraction, Lits *invariant);

// groups.c. `bitwise` is the eager abstraction with a group for each pair.
Groups groups_by_simulation(const Abstraction *bitwise);
// Splits them so that `run` of `coarse` is none any more. False if it is also a bad run of `bitwise`.
bool groups_refine(Groups *groups, const Abstraction *bitwise, const Abstraction *coarse, const Run *run);

// realise.c. Looks for a bad run of the whole in which the first copy does what it does in `run` of the abstraction.
Finding realise_run(const Abstraction *abstraction, const Run *run, const Worker *worker);

#endif
