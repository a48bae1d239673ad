// Running a circuit on given values, and the runs that engines find.
#ifndef HYPERLIVE_CIRCUIT_SIMULATE_H
#define HYPERLIVE_CIRCUIT_SIMULATE_H

#include "circuit/circuit.h"

// A value that may be unknown. Bit 0 says that it is certainly true, bit 1 that it may be.
typedef enum { TRUTH_NO = 0, TRUTH_MAYBE = 2, TRUTH_YES = 3 } Truth;

static inline Truth truth_of(bool value) { return value ? TRUTH_YES : TRUTH_NO; }
static inline Truth truth_and(Truth a, Truth b) { return (Truth)(a & b); }
static inline Truth truth_or(Truth a, Truth b) { return (Truth)(a | b); }
static inline Truth truth_not_if(Truth value, bool negate) {
    return negate && value != TRUTH_MAYBE ? (Truth)(value ^ TRUTH_YES) : value;
}
static inline Truth reset_truth(Reset reset) {
    return reset == RESET_FREE ? TRUTH_MAYBE : truth_of(reset == RESET_ONE);
}

// Where a step of any size lies in a lasso.
static inline uint32_t lasso_step(uint32_t step, uint32_t loop, uint32_t length) {
    assert(step < length || loop < length);
    return step < length ? step : loop + (step - loop) % (length - loop);
}

// Makes the lasso the shortest that spells the same sequence, given which of its steps are alike.
void lasso_tighten(uint32_t *loop, uint32_t *length, bool (*alike)(const void *data, uint32_t a, uint32_t b),
                   const void *data);

// The first state and the inputs of a run. With a loop it is infinite: after the last step come the inputs of step
// `loop` again. The latches need not repeat with them.
typedef struct {
    Bytes initial; // 0 or 1, by latch
    Bytes inputs;  // 0 or 1, by step and then by input
    uint32_t width, length;
    uint32_t loop; // NO_INDEX for a finite run
} Run;

// Finite, with all inputs and free latches 0.
Run run_new(const Circuit *circuit, uint32_t length);
// The first steps, as a finite run.
Run run_prefix(const Run *run, uint32_t length);
// The same lasso, written with a later loop or a multiple of its period.
void run_unroll(Run *run, uint32_t loop, uint32_t length);
void run_free(Run *run);
// The inputs of a step, which may lie beyond the length if there is a loop.
uint8_t *run_step(const Run *run, uint32_t step);
// Adds a step with all inputs 0 and returns them.
uint8_t *run_add_step(Run *run);
void run_pack(const Run *run, Text *to);
Run run_unpack(Unpacker *from);

typedef struct {
    const Circuit *circuit;
    uint8_t *values; // a Truth by variable
    Vars gates;      // those that the roots depend on
    Indices latches; // likewise
    Bytes state;     // a Truth for each of `latches`
} Simulator;

// Follows what `roots` depend on, or everything if that is null, from the first state of `run`.
Simulator simulator_begin(const Circuit *circuit, const Lits *roots, const Run *run);
void simulator_free(Simulator *simulator);
// Computes the values of one step from `state` and `inputs`, and then moves `state` on to the next step. An input is 0,
// 1 or TRUTH_MAYBE.
void simulator_step(Simulator *simulator, const uint8_t *inputs);

static inline Truth simulator_value(const Simulator *simulator, Lit lit) {
    return truth_not_if((Truth)simulator->values[lit_var(lit)], lit_negated(lit));
}

// Unrolls the loop until the latches that `roots` depend on (all, if that is null) repeat with it. False, with the run
// unchanged, if that takes more than `most_steps`.
bool run_close(Run *run, const Circuit *circuit, const Lits *roots, uint32_t most_steps);

// The run of `part` that happens inside `run` of `whole`. `inputs` and `latches` give the literal in `whole` of each
// of the part's, or LIT_NONE where any value will do. With a loop, the literals of `inputs` must repeat with it.
Run run_project(const Run *run, const Circuit *whole, const Circuit *part, const Lits *inputs, const Lits *latches);

#endif
