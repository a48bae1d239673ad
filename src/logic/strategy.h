// Building and measuring strategies.
#ifndef HYPERLIVE_LOGIC_STRATEGY_H
#define HYPERLIVE_LOGIC_STRATEGY_H

#include "circuit/copy.h"
#include "circuit/simulate.h"
#include "logic/property.h"

// What one input of a strategy reads: a declared prophecy, or else a signal some steps ahead.
typedef struct {
    TraceIndex trace;
    Lit signal;
    uint32_t ahead;
    uint32_t prophecy; // its position in the property, or NO_INDEX
} Sense;

// For a signal.
Lit sense_formula(Formulas *formulas, Sense sense);
Sense sense_of(const Property *property, Lit read);

// The literal of the strategy's circuit for a signal, prophecy or constant of the formula graph.
Lit strategy_read(Strategy *strategy, Lit formula);

// A new prophecy variable, whose subject the caller sets. Valid until the next one is added.
ProphecyVariable *strategy_add_variable(Strategy *strategy, bool is_eventual);
// The same where the subject is known already. Returns the variable's input.
Lit strategy_foretell(Strategy *strategy, Lit subject, bool is_eventual);
// The value of any literal of a trace's model, computed from the inputs and latches that it reads, `ahead` steps on.
// `copy` goes from that model to the strategy's circuit, and serves one trace and one `ahead`.
Lit strategy_compute(Strategy *strategy, Formulas *formulas, Sense sense, Copy *copy);

// Adds the moves of `other`, which may be null. With `renamed`, what concerned trace t concerns `renamed[t]`.
void strategy_include(Strategy *strategy, const Strategy *other, Formulas *formulas, const TraceIndex *renamed);

// The inputs and uninitialised latches of existential traces that `strategy`, which may be null, does not drive.
// The moves' values are false.
typedef ARRAY(Move) Moves;
Moves strategy_open_targets(const Property *property, const Strategy *strategy);
// Drives those with false.
void strategy_complete(Strategy *strategy, const Property *property);

// The number of reachable states; for a large circuit, of all states.
double strategy_states(const Strategy *strategy);
uint32_t strategy_lookahead(const Property *property, const Strategy *strategy);
// Appends "2 states and lookahead 1", and the number of prophecy variables if it has any.
void strategy_describe(Text *to, const Property *property, const Strategy *strategy);

void strategy_pack(const Property *property, const Strategy *strategy, Text *to);
Strategy *strategy_unpack(const Property *property, Unpacker *from);

#endif
