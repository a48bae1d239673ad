// A HyperLTL property, bound to its models.
#ifndef HYPERLIVE_LOGIC_PROPERTY_H
#define HYPERLIVE_LOGIC_PROPERTY_H

#include "circuit/model.h"
#include "logic/formula.h"
#include "logic/wording.h"

typedef struct {
    const char *name;
    bool existential;
    uint32_t block; // from 0; neighbours of the same kind share a block
    const Model *model;
    Indices mentioned; // the model's signals that the specification names on this trace, in order of appearance
} Quantifier;

typedef struct {
    const char *name;
    Lit lit; // formula_prophecy of its definition
} Prophecy;

typedef struct {
    TraceIndex trace; // existential
    Lit target;       // an input of its model, or an uninitialised latch, which takes the value of step 0
    Lit value;        // a literal of the strategy's circuit
} Move;

// An input of a strategy's circuit that foretells a literal of the same circuit. See prophecy_variables.h.
typedef struct {
    Lit input, subject;
    bool is_eventual; // it says whether the subject is true now or later; else what it is in the next step
} ProphecyVariable;

// A circuit that reads the copies and drives existential ones. It has no constraints and no free latches.
typedef struct {
    Circuit *circuit;
    // By input of the circuit: the formula that it reads, which is a signal or a prophecy; LIT_FALSE for a prophecy
    // variable. Looking k steps ahead at a signal is the prophecy X^k of it.
    Lits reads;
    Table read_numbers;
    ARRAY(Move) moves; // at most one for each target
    ARRAY(ProphecyVariable) variables;
    Text lines; // its `prophecy` and `strategy` lines, where the search knows them better than the gates tell
} Strategy;

typedef struct {
    const char *name; // as it was written
    Lits leaves;      // inputs and latches of the model
    Indices signals;  // the words that hold them
} Secret;

// What a property with `secret` and `observe` is about. Zeroed for any other.
typedef struct {
    ARRAY(Secret) secrets;
    ARRAY(Selection) observed;
} Flow;

// Those of all its secrets.
Lits flow_secret_leaves(const Flow *flow);
void flow_free(Flow *flow);

// A hint that something holds at every step of the traces that meet the premises.
typedef struct {
    Lit lit;           // a formula of the present
    const char *place; // FILE:LINE:COLUMN
} UserLemma;

typedef struct {
    const char *name;
    ARRAY(Quantifier) quantifiers; // at least one
    Formulas *formulas;
    Lit body; // free of prophecy terms: where the user named one, its definition stands
    // For searches only: a formula about the outermost traces that lets the others off even being traces.
    Lit excuse;
    Wording wording;
    Flow flow;
    ARRAY(UserLemma) lemmas; // none with alternation
    ARRAY(Prophecy) prophecies;
    bool is_online; // a strategy sees nothing of the future
    // The outermost traces answer the moves of the same step. Each of their inputs has a mask in `reactions`, of the
    // inputs of the other traces that it may react to, and a strategy must not close a cycle with those.
    bool moves_first;
    Indices reactions;
    uint32_t late_moves; // for the game: a mask of inputs that wait for all answers that do not react to them
    Strategy *given; // from a strategy circuit or `strategy` lines; it may leave targets open. Null if there is none.
    Model *extended_model;    // owned: the first trace's model, if a strategy circuit added inputs to it
    ARRAY(Model *) free_bits; // owned: the models of its quantified propositions
    Arena arena;
} Property;

Strategy *strategy_new(void) __attribute__((returns_nonnull));
Strategy *strategy_clone(const Strategy *strategy) __attribute__((returns_nonnull));
void strategy_free(Strategy *strategy);
void property_free(Property *property);

// The same quantifiers, each of the other kind, over the negated body. It has no wording, prophecies or given strategy,
// and shares everything else with `property`; release only its quantifiers.
Property property_negated(const Property *property);
static inline bool property_alternates(const Property *property) { return LAST(property->quantifiers).block > 0; }
static inline bool property_is_universal(const Property *property) {
    return !property_alternates(property) && !property->quantifiers.items[0].existential;
}
// How many quantifiers the outermost block has.
uint32_t property_outermost(const Property *property);
// By variable of the formulas, up to the body: whether it speaks of a trace after those. Release with free().
bool *property_inner_formulas(const Property *property);

#endif
