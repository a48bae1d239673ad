// The sequences of SystemVerilog assertions, as finite automata whose transitions each take one clock tick.
#ifndef HYPERLIVE_MODEL_VERILOG_SLANG_EXECUTE_SEQUENCES_H
#define HYPERLIVE_MODEL_VERILOG_SLANG_EXECUTE_SEQUENCES_H

#include "model/verilog/slang/execute/executor.h"

enum { UNBOUNDED = -1 };

typedef struct {
    uint32_t from, to;
    Lit guard;
} Tick;

// It starts in state 0, to which no tick leads.
typedef struct {
    Bytes accepts; // by state
    ARRAY(Tick) ticks;
    bool is_unbounded;
} Sequence;

// What a property's parts are evaluated in.
typedef struct {
    Executor *executor;
    Place place;    // of the assumption
    uint32_t clock; // a process
    Lit disabled;
} Monitor;

// Each function takes over the sequences that it is given by value.
void sequence_free(Sequence *sequence);
Sequence sequence_of_condition(Lit condition);
Sequence sequence_concatenate(Sequence first, Sequence second);
Sequence sequence_repeat(const Monitor *monitor, Sequence sequence, int64_t least, int64_t most);
// Any `least` to `most` ticks.
Sequence sequence_wait(const Monitor *monitor, int64_t least, int64_t most);
// Up to and with the next tick at which the condition holds.
Sequence sequence_reach(const Monitor *monitor, Lit condition);
// Takes away the ticks after which no match can follow.
void sequence_trim(Sequence *sequence);
// Only the first match of each attempt. The result is deterministic, and no tick leaves an accepting state.
Sequence sequence_first_match(const Monitor *monitor, Sequence sequence);

bool is_sequence(const Construct *construct);
Sequence sequence_of(const Monitor *monitor, const Construct *construct);
// The bounds that are the construct's last two parts. They are left as they are if it has none.
void read_bounds(const Monitor *monitor, const Construct *construct, int64_t *least, int64_t *most);
// Also under two names, where ports make them one net.
bool is_same_signal(Draft *draft, Lit a, Lit b);
// Refuses a clocking event within a property unless it is the monitor's own.
void check_same_clock(const Monitor *monitor, const Construct *events);

#endif
