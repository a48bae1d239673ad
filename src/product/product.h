// Self-composition: one copy of a model for each quantifier, a strategy that drives some, and a formula's monitor.
#ifndef HYPERLIVE_PRODUCT_PRODUCT_H
#define HYPERLIVE_PRODUCT_PRODUCT_H

#include "circuit/question.h"
#include "logic/property.h"

// The product's literal for each input and latch of a model; LIT_NONE where nothing depends on it.
typedef struct {
    Lits inputs, latches;
} Member;

static inline Lit member_lit(const Member *member, const Circuit *model, Lit leaf) {
    const Node *node = circuit_node(model, leaf);
    return (node->kind == NODE_INPUT ? member->inputs : member->latches).items[node->index];
}

typedef struct {
    Question question;
    ARRAY(Member) copies; // by trace
} Product;

// By trace: runs of the models, all with the same length and loop.
typedef ARRAY(Run) Runs;

// The runs of the product are the runs of the copies on which `formula` holds. The models' constraints and fairness
// count only as far as the formula states them (see claim.h). `strategy` may be null; what it leaves open is free, and
// so is every prophecy but its own variables.
Product product_build(const Property *property, const Strategy *strategy, Lit formula);
// The product that decides the property, or the strategy, and that evidence is about. `lemmas` may be null; else it
// gets the literal of each of the property's lemmas.
Product product_of_claim(const Property *property, const Strategy *strategy, Lits *lemmas);
void product_free(Product *product);

// Also gives in `images` the product's literal for each of `observed`, which are formulas of the present.
Product product_compose(const Property *property, const Strategy *strategy, Lit formula, const Lits *observed,
                        Lits *images);

// The copies' runs within a lasso, or a finite run, of the product. False if the strategy's moves do not repeat within
// reason.
bool product_split_lasso(const Product *product, const Property *property, Run *lasso, Runs *runs);
// Unrolls lassos of different lengths and loops to the same.
void runs_align(Runs *runs);
void runs_free(Runs *runs);

#endif
