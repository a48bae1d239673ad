// The complement of "some inner traces violate the body", with its sets as decision diagrams. Its states are listed, as
// far as the outermost copies can drive it; their own states stay sets. Private to this folder.
#ifndef HYPERLIVE_EXACT_SUBSETS_H
#define HYPERLIVE_EXACT_SUBSETS_H

#include "diagram/image.h"
#include "exact/split.h"
#include "product/product.h"
#include "worker/worker.h"

// Which edges of an automaton a relation takes.
typedef enum { ALL_EDGES, ACCEPTING_EDGES, EDGE_SETS } EdgeSet;

// The copies and two automata, of the outer part and of violations, as relations.
typedef struct {
    const Property *property;
    Product product;
    Symbolic symbolic;
    Lits meanings;          // by diagram variable of an outer input or latch: its formula
    Indices inner_leaves;   // those of the automaton's state first
    Lits inner_constraints; // of the product
    Strength strength;
    // Each side's state includes that of its automaton.
    Relation outer_steps[EDGE_SETS], inner_steps[EDGE_SETS];
    BDD outer_first, inner_first;
    Relation outer_letters; // from outer states to the values of what the guards read
    BDD observed;           // the set of those variables
    BDD inner_next;         // the set of the inner next-state variables
    BDD live;               // the inner states, over the next-state variables, from which a trace goes on
    BDD accepts_all;        // likewise, those whose automaton has reached such a state
} Relations;

// relations.c
// The fairness literals of the block's traces, as formulas.
Lits fairness_of_block(const Property *property, uint32_t block);
// Constraints are part of the relations. Fairness is rare, and is left to the automata.
Automaton automaton_with_fairness(const Property *property, uint32_t block, Lit formula);
// It takes over the automata, and uses the process's diagrams until it is freed.
Relations relations_new(const Property *property, Automaton outer, Automaton inner);
void relations_free(Relations *relations);
// Held, and over the present variables.
BDD relations_outer_successors(const Relations *relations, BDD from, BDD guard, EdgeSet edges);

typedef struct {
    Hop hop;
    uint32_t priority; // of ranked slices
    BDD guard;
} Passage;

typedef struct {
    ARRAY(Passage) passages;
    BDD covered;          // the letters that they are complete for
    BDD reached, pending; // outer states
} Macro;

typedef struct {
    Relations *relations;
    Complement complement;
    bool is_ranked; // its states are those of ranked_slices.h, and its passages have priorities in place of acceptance
    ARRAY(Macro) macros; // by state of the complement
    Indices queue;
    uint32_t head;
    bool reaches_everything;
} Subsets;

// subsets.c
// With `deterministic`, each letter opens at most one passage.
Subsets subsets_new(Relations *relations, bool deterministic);
void subsets_free(Subsets *subsets);
// Follows the new outer states of one macro state. False if there are none any more.
bool subsets_advance(Subsets *subsets);

// bimachine.c
// Adds moves for the inner traces such that the inner automaton accepts, if any do. `subsets` is deterministic and
// complete.
void add_bimachine(Strategy *strategy, const Subsets *subsets);

// cycles.c
// By macro state: whether it can be part of an accepting run, as far as they are known. Once the worker expires it
// leaves more of them in.
bool *subsets_useful(const Subsets *subsets, const Worker *worker);

#endif
