// Strategies as tables. Private to this folder.
//
// A move is its first guess, inverted where its table says so. A table's rows are the machine's state and the values of
// the signals that it sees; only rows that a play has touched exist, and each is one variable of a SAT problem.
#ifndef HYPERLIVE_SEARCH_TABLES_TABLES_H
#define HYPERLIVE_SEARCH_TABLES_TABLES_H

#include "product/product.h"
#include "sat/sat.h"
#include "search/targets.h"

// What the moves may see, from little to all.
typedef enum {
    VIEW_RELATIVES, // with one table for all bits of a word
    VIEW_SLICE,     // the same bit of all words of the same width, with one table likewise
    VIEW_CHOICE,    // no table: each word follows one relative if some flags are set, and else another
    VIEW_WORD,      // the relatives of its whole group
    VIEW_INPUTS,
    VIEW_LATCHES, // and the inputs
    VIEW_COUNT
} View;

typedef struct {
    View view;
    uint32_t states, lookahead;
} Shape;

typedef struct {
    uint32_t sight; // an index into `sights`
    uint32_t table;
    uint32_t machine;
    uint32_t relatives; // for VIEW_CHOICE: the sight starts with so many, and goes on with the flags
} Rule;

// Each existential block has a machine of its own. It goes to the first state whose rule says yes, or else to state 0.
typedef struct {
    Shape shape;
    ARRAY(Lits) sights; // formulas
    ARRAY(Rule) moves;  // by target
    ARRAY(Rule) steps;  // by machine and state, from state 1
    uint32_t machines, tables;
} Template;

// template.c
// False if the view does not apply or adds nothing to the one before it.
bool template_make(Template *template, const Targets *targets, Shape shape);
void template_free(Template *template);

// The copies, joined by the given strategy only, with the claim's formulas of the present.
typedef struct {
    const Targets *targets;
    Product product;
    bool *part;     // by variable of the formulas: whether it belongs to the claim
    bool *own;      // likewise: whether it speaks of an existential trace
    Lits images;    // likewise: a literal of the product, for the largest parts of the present that do
    Lits foreign;   // the largest parts that do not
    bool can_close; // no past operator has both a future one and an existential trace under it
} Replay;

// replay.c
Replay replay_new(const Targets *targets);
void replay_free(Replay *replay);

typedef struct {
    Template template;
    Circuit *circuit; // its inputs are the rows
    Sat *sat;
    Table rows;   // keys: table, state, and the values seen
    Bytes values; // by row: the present candidate
    Worker turn;
} Learner;

// learner.c
Learner *learner_new(Template template);
void learner_free(Learner *learner);
Lit learner_row(Learner *learner, uint32_t table, uint32_t state, const Bytes *seen);
// Moves to a candidate that meets all constraints so far and differs in few rows.
SatAnswer learner_propose(Learner *learner);
// Its moves for the targets.
Strategy *learner_candidate(const Learner *learner, const Targets *targets);

// choice.c
// The literal of `circuit` for a row.
typedef Lit RowLiteral(void *data, uint32_t table, uint32_t state, const Bytes *key);
// The value of a move of VIEW_CHOICE, from the literals of its sight.
Lit choice_value(Circuit *circuit, Rule rule, const Lits *seen, RowLiteral *row, void *data);

// counterexample.c
// Adds a constraint that every winning table meets and the candidate, which has lost `play`, does not.
void learn_from_play(Learner *learner, const Replay *replay, const Runs *play);

#endif
