// The state of IC3. Private to this folder.
//
// A cube is a sorted list of latch literals.
// A lemma excludes its cube. Frame k holds in every state that a run reaches within k steps; it consists of the lemmas
// stored at k and above. Frame 0 is the first states. All queries assume the constraints.
#ifndef HYPERLIVE_ENGINE_IC3_FRAMES_H
#define HYPERLIVE_ENGINE_IC3_FRAMES_H

#include "engine/ic3/mining.h"
#include "sat/sat.h"

typedef struct {
    Lits cube;
    uint64_t signature; // one bit for each literal, to rule out subsumption quickly
} Lemma;

typedef struct {
    ARRAY(Lemma) lemmas;
    Sat *sat;
    uint32_t clauses; // in the solver, subsumed ones included
} Frame;

typedef struct {
    Lit next;
    Lit mirror; // what is likely to be the same latch in another copy
    Truth initial;
    float activity;
} StateVariable;

typedef struct {
    Circuit *circuit;
    Lit bad, constrained;
    Exclusions mined; // invariants, which every frame has
    const Worker *worker;
    ARRAY(StateVariable) state; // by variable of the circuit
    Lits successor_constraints; // assumed whenever a step is taken
    bool has_free_latches;
    ARRAY(Frame) frames;
    uint32_t lowest_changed; // frames below it have nothing new to propagate
    Sat *lifter;
    float bump;
    Lits ordered, clause;
    bool out_of_time; // from then on queries count as satisfiable and their models are not to be read
} Ic3;

static inline uint32_t top_level(const Ic3 *ic3) { return ic3->frames.size - 1; }
static inline Lit next_of(const Ic3 *ic3, Lit lit) {
    return lit_not_if(ic3->state.items[lit_var(lit)].next, lit_negated(lit));
}

// frames.c
void frames_add(Ic3 *ic3);
// After `mined` has changed.
void frames_renew(Ic3 *ic3);
void frames_free(Ic3 *ic3);
uint64_t cube_signature(const Lits *cube);
bool lemma_excludes(const Lemma *lemma, const Lits *cube, uint64_t signature);
// The highest level from `level` up with a lemma that excludes the whole cube, or 0.
uint32_t frames_excluding_level(const Ic3 *ic3, const Lits *cube, uint32_t level);
// The solvers below `from` know the lemma, or a weaker one, already.
void frames_add_lemma(Ic3 *ic3, const Lits *cube, uint32_t from, uint32_t level);
// Moves lemmas up. Returns a level that has become empty, whose frame is then inductive, or 0.
uint32_t frames_propagate(Ic3 *ic3);

// queries.c
bool query_satisfiable(Ic3 *ic3, Sat *sat);
bool query_meets_first_states(Ic3 *ic3, const Lits *cube);
// Whether no state of frame `level` - 1 outside the cube steps into it. If so the cube, which must avoid the first
// states, shrinks to a part for which the same is true.
bool query_blocked(Ic3 *ic3, Lits *cube, uint32_t level);
// From the model in `sat`: a cube whose states all keep the constraints and step into `target` (are bad, if that is
// null) under the inputs that are appended to `inputs`.
Lits query_predecessor(Ic3 *ic3, const Sat *sat, const Lits *target, Lits *inputs);
// Least active first.
void sort_by_activity(const Ic3 *ic3, Lits *lits);

// generalize.c
// Makes a lemma of a cube that is blocked at `level`, and returns the level up to which it holds.
uint32_t learn_lemma(Ic3 *ic3, Lits *cube, uint32_t level);

#endif
