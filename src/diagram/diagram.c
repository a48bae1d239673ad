#include "diagram/diagram.h"

#include "base/effort.h"

#include <stdio.h>

enum {
    REORDERING_NODES = 2000000,
    FIRST_NODES = 20000,
    CACHE_RATIO = 4,
    LARGEST_GROWTH = 1 << 23,
    FREE_PERCENT = 40,
    SPARE_VARIABLES = 4
};

// BuDDy's stack of intermediate results. It is private, so its size is known for this version alone.
enum { KNOWN_VERSION = 24 };
extern int *bddrefstack;

static void on_error(int code) {
    if (code == BDD_MEMORY || code == BDD_NODENUM)
        memory_exhausted();
    abort();
}

// Of the nodes that BuDDy has made since it began, those that have been counted as effort.
static long counted_nodes;

void diagrams_count_effort(void) {
    bddStat statistics;
    bdd_stats(&statistics);
    effort_count(COUNT_DIAGRAM_OPERATIONS, 1);
    effort_count(COUNT_DIAGRAM_NODES, (uint64_t)(statistics.produced - counted_nodes));
    counted_nodes = statistics.produced;
}

// These two are the only signs of life from within a long operation.
static void on_collection(int is_before, bddGbcStat *statistics) {
    diagrams_count_effort();
    effort_count(COUNT_DIAGRAM_SWEEPS, is_before ? 0 : (uint64_t)statistics->nodes);
}

// It is asked after each swap of two variables, which goes through the nodes of both.
static int size_while_reordering(void) {
    diagrams_count_effort();
    effort_count(COUNT_DIAGRAM_SWEEPS, 2 * (uint64_t)bdd_getnodenum() / (uint64_t)bdd_varnum());
    return bdd_getnodenum();
}

// That stack has two entries for each variable, but composition needs four, and garbage collection may look at an
// entry before it is written. Hence twice the variables, and zeros.
void diagrams_begin(uint32_t variables) {
    if (bdd_versionnum() != KNOWN_VERSION) {
        (void)fprintf(stderr, "hyperlive needs BuDDy 2.4, and has been linked with %s\n", bdd_versionstr());
        abort();
    }
    if (bdd_isrunning())
        bdd_done();
    int declared = 2 * (int)variables + SPARE_VARIABLES;
    if (variables >= 1 << 19 || bdd_init(FIRST_NODES + 4 * declared, FIRST_NODES / CACHE_RATIO) != 0)
        memory_exhausted();
    bdd_error_hook(on_error);
    bddStat statistics;
    bdd_stats(&statistics);
    counted_nodes = statistics.produced;
    effort_count(COUNT_DIAGRAM_SWEEPS, (uint64_t)statistics.nodenum);
    bdd_gbc_hook(on_collection);
    bdd_reorder_probe(size_while_reordering);
    bdd_resize_hook(NULL);
    bdd_setcacheratio(CACHE_RATIO);
    bdd_setmaxincrease(LARGEST_GROWTH);
    bdd_setminfreenodes(FREE_PERCENT);
    bdd_setvarnum(declared);
    memset(bddrefstack, 0, (size_t)declared * 2 * sizeof *bddrefstack);
}

void diagrams_end(void) { bdd_done(); }

// Sifting is slow, so small diagrams keep the order that they were given.
static void on_growth(int before, int after) {
    if (before < REORDERING_NODES && after >= REORDERING_NODES)
        bdd_autoreorder(BDD_REORDER_SIFT);
}

void diagrams_allow_reordering(uint32_t variables, uint32_t group) {
    for (uint32_t end = variables; end >= group; end -= group)
        bdd_intaddvarblock((int)(end - group), (int)end - 1, BDD_REORDER_FIXED);
    bdd_resize_hook(on_growth);
}

BDD diagram_set(const Indices *variables) {
    BDD set = BDD_YES;
    for (uint32_t i = variables->size; i--;)
        hold(&set, bdd_and(set, diagram_literal(variables->items[i], true)));
    return set;
}

// BuDDy's own bdd_support does not survive a second bdd_init.
Indices diagram_support(BDD diagram) {
    Indices support = {0};
    int *counts = bdd_varprofile(diagram);
    for (int variable = 0; variable < bdd_varnum(); variable++) {
        if (counts[variable])
            PUSH(support, (uint32_t)variable);
    }
    free(counts);
    return support;
}

void diagrams_release(Diagrams *diagrams) {
    EACH (diagram, *diagrams) {
        if (*diagram != BDD_NONE)
            bdd_delref(*diagram);
    }
    RELEASE(*diagrams);
}

static void cover(Functions *functions) {
    EXTEND(functions->of, 1, BDD_NO);
    EXTEND(functions->of, functions->circuit->nodes.size, BDD_NONE);
}

void functions_bind(Functions *functions, Lit lit, BDD diagram) {
    cover(functions);
    functions->of.items[lit_var(lit)] = bdd_addref(lit_negated(lit) ? bdd_not(diagram) : diagram);
}

// The diagrams have no negated edges, so a conjunction is taken with the operator that has the signs built in.
BDD function_of(Functions *functions, Lit lit) {
    static const int OPERATORS[2][2] = {{bddop_and, bddop_diff}, {bddop_less, bddop_nor}};
    cover(functions);
    BDD *of = functions->of.items;
    Vars path = {0};
    PUSH(path, lit_var(lit));
    while (path.size) {
        diagrams_count_effort();
        const Node *node = &functions->circuit->nodes.items[LAST(path)];
        assert(of[LAST(path)] != BDD_NONE || node->kind == NODE_GATE);
        if (of[LAST(path)] != BDD_NONE)
            path.size--;
        else if (of[lit_var(node->left)] == BDD_NONE)
            PUSH(path, lit_var(node->left));
        else if (of[lit_var(node->right)] == BDD_NONE)
            PUSH(path, lit_var(node->right));
        else
            of[POP(path)] = bdd_addref(bdd_apply(of[lit_var(node->left)], of[lit_var(node->right)],
                                                 OPERATORS[lit_negated(node->left)][lit_negated(node->right)]));
    }
    RELEASE(path);
    return bdd_addref(lit_negated(lit) ? bdd_not(of[lit_var(lit)]) : of[lit_var(lit)]);
}

void functions_forget_gates(Functions *functions) {
    for (Var var = 1; var < functions->of.size; var++) {
        if (circuit_is_gate(functions->circuit, lit_of(var)) && functions->of.items[var] != BDD_NONE) {
            bdd_delref(functions->of.items[var]);
            functions->of.items[var] = BDD_NONE;
        }
    }
}

void functions_free(Functions *functions) { diagrams_release(&functions->of); }

// Opposite branches make an exclusive or, as designs usually have it.
static Lit branch(Circuit *circuit, Lit condition, Lit then, Lit otherwise) {
    if (then == lit_not(otherwise))
        return circuit_xor(circuit, condition, otherwise);
    bool negate = lit_negated(otherwise);
    return lit_not_if(circuit_choose(circuit, condition, lit_not_if(then, negate), lit_not_if(otherwise, negate)),
                      negate);
}

Lit diagram_to_circuit(BDD diagram, Circuit *circuit, const Lit *leaves) {
    Table known = {0};
    Lits lits = {0};
    for (BDD constant = BDD_NO; constant <= BDD_YES; constant++) {
        table_add(&known, &constant, sizeof constant);
        PUSH(lits, lit_constant(constant == BDD_YES));
    }
    Diagrams path = {0};
    if (diagram > BDD_YES)
        PUSH(path, diagram);
    while (path.size) {
        BDD node = LAST(path);
        BDD branches[2] = {bdd_low(node), bdd_high(node)};
        uint32_t low = table_find(&known, &branches[0], sizeof node);
        uint32_t high = table_find(&known, &branches[1], sizeof node);
        if (low == NO_INDEX || high == NO_INDEX) {
            PUSH(path, branches[low != NO_INDEX]);
            continue;
        }
        table_add(&known, &node, sizeof node);
        PUSH(lits, branch(circuit, leaves[bdd_var(node)], lits.items[high], lits.items[low]));
        path.size--;
    }
    Lit lit = lits.items[table_find(&known, &diagram, sizeof diagram)];
    table_free(&known);
    RELEASE(lits);
    RELEASE(path);
    return lit;
}
