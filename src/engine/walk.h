// Many random runs at once, one in each bit of a vector, steered to keep the constraints.
#ifndef HYPERLIVE_ENGINE_WALK_H
#define HYPERLIVE_ENGINE_WALK_H

#include "engine/engine.h"

enum { LANE_WORDS = 8, LANE_COUNT = 64 * LANE_WORDS };

// The function, with all that it calls in its file, is compiled for each of these and chosen when the program starts.
#if defined(__x86_64__) && !defined(__clang__)
#define WITH_WIDE_VECTORS __attribute__((target_clones("avx512f", "avx2", "default"), flatten))
#elif defined(__x86_64__)
#define WITH_WIDE_VECTORS __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define WITH_WIDE_VECTORS
#endif

// Passed by address only: its calling convention would depend on the instruction set.
typedef uint64_t Lanes __attribute__((vector_size(8 * LANE_WORDS), aligned(8)));

static inline bool lanes_any(const Lanes *lanes) {
    uint64_t any = 0;
    for (int i = 0; i < LANE_WORDS; i++)
        any |= (*lanes)[i];
    return any;
}
static inline bool lanes_get(const Lanes *lanes, uint32_t lane) { return (*lanes)[lane / 64] >> lane % 64 & 1; }

static inline uint64_t lanes_hash(uint64_t hash, const Lanes *lanes) {
    for (int i = 0; i < LANE_WORDS; i++)
        hash = hash_mix(hash ^ (*lanes)[i]) + 1;
    return hash;
}

#define LANES_OF(bit) ((Lanes){0} - (uint64_t)(bit))
#define WALK_VALUE(walk, lit) ((walk)->values[lit_var(lit)] ^ LANES_OF(lit_negated(lit)))

// How one input is drawn during an episode: calm lanes mostly keep their usual value.
typedef struct {
    Lanes usual, calm, previous;
} Habit;

typedef struct {
    const Circuit *circuit; // as simplify_then leaves it
    Var first_gate, end;
    Lanes *storage;
    Lanes *values; // by variable; within `storage`, so that each is one cache line
    Lanes *next;   // by latch
    Habit *habits; // by input
    Vars constraint_cone;
    Lanes *blame; // by variable, zero between repairs
    uint32_t repair_rounds;
    Lanes random;
    Lanes alive; // lanes that have kept the constraints so far
    bool at_start;
} Walk;

Walk walk_new(const Circuit *circuit);
void walk_free(Walk *walk);

// Starts an episode from the first states. The same seed gives the same episode.
void walk_restart(Walk *walk, uint64_t seed);
void walk_random(Walk *walk, Lanes *lanes);
// Gives an input or latch the value, if it is known, in these lanes.
void walk_load(Walk *walk, Lit leaf, Truth value, const Lanes *lanes);
// Draws this step's inputs, trying to meet the constraints.
void walk_draw_inputs(Walk *walk);
// Computes the gates from the latches and inputs, and drops the lanes that break a constraint.
void walk_evaluate(Walk *walk);
void walk_advance(Walk *walk);

// One episode of at most `steps` steps. True, with the run, if a lane comes to a bad step.
bool walk_hunt(Walk *walk, Lit bad, uint64_t seed, uint32_t steps, Run *run);

#endif
