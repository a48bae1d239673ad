// The measure of work. A solver that has to share its time cannot look at the clock, or what it finds would depend on
// the machine and its load. So the inner loops count what they do, and each kind of step has a price in ticks, as in
// Kissat (Biere, Fazekas, Fleury and Heisinger, SAT Competition 2020). The same input then spends the same ticks.
//
// The prices make a tick about a nanosecond. A wrong price, or a loop that counts nothing, makes the shares unfair but
// no answer wrong. `bench/prices.py` fits them to processor time. Counters without a price only serve `--verbose`.
#ifndef HYPERLIVE_BASE_EFFORT_H
#define HYPERLIVE_BASE_EFFORT_H

#include <stdatomic.h>
#include <stdint.h>

// A whole number of ticks, or INFINITY.
typedef double Effort;
#define MEGATICKS 1e6

// Each counter with its price and its name in the log.
#define EFFORT_COUNTERS(ROW)                                                                                           \
    ROW(COUNT_ALLOCATIONS, 60, "allocations")                                                                          \
    ROW(COUNT_CLEARED_LINES, 30, "cleared cache lines")                                                                \
    ROW(COUNT_LOOKUPS, 100, "table lookups")                                                                           \
    ROW(COUNT_GATES, 70, "gates asked for")                                                                            \
    ROW(COUNT_VISITS, 4, "nodes visited")                                                                              \
    ROW(COUNT_WALKED, 7, "nodes of random walks")                                                                      \
    ROW(COUNT_QUERIES, 1200, "SAT queries")                                                                            \
    ROW(COUNT_LITERALS, 40, "literals of clauses")                                                                     \
    ROW(COUNT_DOMAIN, 3, "variables in cones")                                                                         \
    ROW(COUNT_PROPAGATIONS, 45, "propagations")                                                                        \
    ROW(COUNT_WATCHES, 9, "watches")                                                                                   \
    ROW(COUNT_CONFLICTS, 400, "conflicts")                                                                             \
    ROW(COUNT_CADICAL_LITERALS, 120, "literals for CaDiCaL")                                                           \
    ROW(COUNT_CADICAL_POLLS, 200, "polls of CaDiCaL")                                                                  \
    ROW(COUNT_CADICAL_CONFLICTS, 3000, "conflicts of CaDiCaL")                                                         \
    ROW(COUNT_CADICAL_SWEEPS, 600, "variables swept by CaDiCaL")                                                       \
    ROW(COUNT_CADICAL_QUERIED, 35, "variables of queries to CaDiCaL")                                                  \
    ROW(COUNT_DIAGRAM_OPERATIONS, 150, "diagram operations")                                                           \
    ROW(COUNT_DIAGRAM_NODES, 150, "diagram nodes")                                                                     \
    ROW(COUNT_DIAGRAM_SWEEPS, 90, "diagram nodes swept")                                                               \
    ROW(COUNT_COMPARISONS, 2, "comparisons")                                                                           \
    ROW(COUNT_STUCK_LATCHES, 0, "stuck latches")                                                                       \
    ROW(COUNT_DEFINED_INPUTS, 0, "inputs defined by constraints")                                                      \
    ROW(COUNT_DUPLICATE_LATCHES, 0, "duplicate latches")                                                               \
    ROW(COUNT_LATCHES_OUTSIDE_CONE, 0, "latches outside the cone")                                                     \
    ROW(COUNT_MERGED_SIGNALS, 0, "signals merged")                                                                     \
    ROW(COUNT_TAINT_REFINEMENTS, 0, "refinements of taints")                                                           \
    ROW(COUNT_TAINT_PROOFS, 0, "proofs on taints")                                                                     \
    ROW(COUNT_MINED_INVARIANTS, 0, "mined invariants")                                                                 \
    ROW(COUNT_STABILISING_CONSTRAINTS, 0, "stabilising constraints")                                                   \
    ROW(COUNT_AUTARKIES, 0, "autarkies")                                                                               \
    ROW(COUNT_LEMMAS, 0, "lemmas")                                                                                     \
    ROW(COUNT_PARENT_LEMMAS, 0, "parent lemmas adopted")                                                               \
    ROW(COUNT_MIRROR_LEMMAS, 0, "mirror lemmas")                                                                       \
    ROW(COUNT_BLOCKED_CTGS, 0, "counterexamples to generalisation blocked")                                            \
    ROW(COUNT_HAND_OVERS, 0, "hand-overs to CaDiCaL")

#define COUNTER_NAME(name, price, words) name,
typedef enum { EFFORT_COUNTERS(COUNTER_NAME) COUNTER_KINDS } Counter;

// One process's. Only that process writes it; others may read its ticks at any time.
typedef struct {
    _Atomic uint64_t ticks;
    uint64_t counts[COUNTER_KINDS];
} Meter;

// This process's. A new worker points it at shared memory, where it starts from zero.
extern Meter *effort_meter __attribute__((visibility("hidden")));

static inline Effort effort_spent(void) {
    return (Effort)atomic_load_explicit(&effort_meter->ticks, memory_order_relaxed);
}

#define COUNTER_PRICE(name, price, words) price,
static inline void effort_count(Counter counter, uint64_t steps) {
    static const uint32_t PRICES[] = {EFFORT_COUNTERS(COUNTER_PRICE)};
    Meter *meter = effort_meter;
    meter->counts[counter] += steps;
    uint64_t ticks = atomic_load_explicit(&meter->ticks, memory_order_relaxed) + steps * PRICES[counter];
    atomic_store_explicit(&meter->ticks, ticks, memory_order_relaxed);
}

// For a process that waits for others: its meter moves on to `effort`, unless it is there already.
void effort_advance(Effort effort);
const char *counter_words(Counter counter);

#endif
