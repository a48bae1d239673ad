// Makes a safety question smaller before an engine sees it, by the usual first steps of a hardware model checker
// (Baumgartner and others, "Scalable sequential equivalence checking across arbitrary design transformations", ICCD
// 2006). Constant latches and duplicates are replaced, and these facts join the invariant. An input that a constraint
// equates with some signal is replaced by it, which is how `G (a[A] = a[B])` comes to share one input between two
// copies. Last, all is dropped that neither the constraints nor `bad` depend on.
#include "engine/simplify.h"

#include "circuit/duplicate_latches.h"
#include "circuit/structure.h"
#include "circuit/stuck.h"
#include "engine/reduction.h"

enum { MOST_ROUNDS = 8, MOST_CYCLES = 8 };

typedef struct {
    const Circuit *circuit;
    Lits values; // by variable: what takes its place, or LIT_NONE
    Lits facts;
    uint32_t count;
} Substitution;

static void substitute(Substitution *substitution, Lit lit, Lit value) {
    substitution->values.items[lit_var(lit)] = lit_not_if(value, lit_negated(lit));
    substitution->count++;
}

static bool is_frozen_choice(const Circuit *circuit, Lit lit) {
    if (circuit_node(circuit, lit)->kind != NODE_LATCH)
        return false;
    const Latch *latch = circuit_latch(circuit, lit);
    return latch->reset == RESET_FREE && latch->next == latch->lit;
}

// Whether `lit` can be made equal to `value` at every step by choosing it so.
static bool can_define(const Substitution *substitution, Lit lit, Lit value) {
    const Circuit *circuit = substitution->circuit;
    if (substitution->values.items[lit_var(lit)] != LIT_NONE || lit_var(lit) == lit_var(value))
        return false;
    return circuit_node(circuit, lit)->kind == NODE_INPUT ||
           (is_frozen_choice(circuit, lit) && (lit_is_constant(value) || is_frozen_choice(circuit, value)));
}

static void equate(Substitution *substitution, Lit a, Lit b) {
    if (a < b)
        SWAP(a, b);
    if (can_define(substitution, a, b))
        substitute(substitution, a, b);
    else if (substitution->values.items[lit_var(a)] == LIT_NONE && can_define(substitution, b, a))
        substitute(substitution, b, a);
}

// The constraints stay; those that defined something collapse to true by themselves.
static void find_definitions(Substitution *substitution) {
    uint32_t before = substitution->count;
    Lits pairs = circuit_equalities(substitution->circuit, &substitution->circuit->constraints);
    for (uint32_t i = 0; i < pairs.size; i += 2)
        equate(substitution, pairs.items[i], pairs.items[i + 1]);
    effort_count(COUNT_DEFINED_INPUTS, substitution->count - before);
    RELEASE(pairs);
}

// Only runs up to their first bad step matter, so a latch may assume that the step before was not bad.
static void find_stuck_latches(Substitution *substitution, Lit bad) {
    Lit good = lit_not(bad);
    Lits assumed = {&good, circuit_is_gate(substitution->circuit, bad), 1};
    uint8_t *values = circuit_stuck_values(substitution->circuit, &assumed);
    EACH (latch, substitution->circuit->latches) {
        Truth value = stuck_value(values, latch->lit);
        if (value != TRUTH_MAYBE) {
            substitute(substitution, latch->lit, lit_constant(value == TRUTH_YES));
            PUSH(substitution->facts, lit_not_if(latch->lit, value == TRUTH_NO));
            effort_count(COUNT_STUCK_LATCHES, 1);
        }
    }
    free(values);
}

static void find_duplicate_latches(Substitution *substitution, Circuit *circuit) {
    Indices firsts = circuit_duplicates(circuit);
    for (uint32_t i = 0; i < firsts.size; i++) {
        Lit latch = circuit->latches.items[i].lit;
        Lit first = circuit->latches.items[firsts.items[i]].lit;
        if (latch != first) {
            substitute(substitution, latch, first);
            PUSH(substitution->facts, circuit_equal(circuit, latch, first));
            effort_count(COUNT_DUPLICATE_LATCHES, 1);
        }
    }
    RELEASE(firsts);
}

static void copy_values(Copy *copy, const Substitution *substitution, Reduction *reduction) {
    const Circuit *circuit = substitution->circuit;
    for (Var var = 1; var < substitution->values.size; var++) {
        if (substitution->values.items[var] != LIT_NONE)
            copy_replace(copy, lit_of(var), substitution->values.items[var]);
    }
    for (uint32_t i = 0; i < circuit->inputs.size; i++)
        reduction->inputs.items[i] = copy_lit(copy, circuit->inputs.items[i]);
    for (uint32_t i = 0; i < circuit->latches.size; i++)
        reduction->latches.items[i] = copy_lit(copy, circuit->latches.items[i].lit);
}

// Where only earlier variables take a variable's place there is no cycle.
static void drop_forward_definitions(Substitution *substitution) {
    for (Var var = 1; var < substitution->values.size; var++) {
        if (lit_var(substitution->values.items[var]) > var)
            substitution->values.items[var] = LIT_NONE;
    }
}

// Keeps every other input and latch, since the way back may need them to compute a substituted one.
static Reduction apply(Safety *safety, Substitution *substitution) {
    bool *kept = NEW(bool, substitution->values.size);
    for (uint32_t cycles = 0;; cycles++) {
        for (Var var = 1; var < substitution->values.size; var++)
            kept[var] = substitution->values.items[var] == LIT_NONE;
        Copy copy;
        Reduction reduction = reduction_begin(safety, kept, &copy);
        copy_values(&copy, substitution, &reduction);
        if (copy.cycle == VAR_NONE) {
            reduction_copy_logic(&reduction, &copy);
            reduction_copy_constraints(&reduction, &copy);
            SWAP(reduction.facts, substitution->facts);
            copy_free(&copy);
            free(kept);
            return reduction;
        }
        substitution->values.items[copy.cycle] = LIT_NONE;
        if (cycles == MOST_CYCLES)
            drop_forward_definitions(substitution);
        copy_free(&copy);
        reduction_free(&reduction);
    }
}

static Reduction cut_to_cone(Safety *safety) {
    Lits roots = {0};
    APPEND(roots, safety->circuit->constraints.items, safety->circuit->constraints.size);
    APPEND(roots, safety->circuit->fairness.items, safety->circuit->fairness.size);
    PUSH(roots, safety->bad);
    bool *kept = circuit_cone(safety->circuit, &roots, CONE_ALL_STEPS);
    Copy copy;
    Reduction reduction = reduction_begin(safety, kept, &copy);
    reduction_copy_constraints(&reduction, &copy);
    reduction_copy_logic(&reduction, &copy);
    copy_free(&copy);
    free(kept);
    RELEASE(roots);
    effort_count(COUNT_LATCHES_OUTSIDE_CONE, safety->circuit->latches.size - reduction.latch_origins.size);
    return reduction;
}

static bool is_plainly_safe(const Safety *safety) {
    EACH (constraint, safety->circuit->constraints) {
        if (*constraint == LIT_FALSE || *constraint == lit_not(safety->bad))
            return true;
    }
    return safety->bad == LIT_FALSE;
}

Finding simplify_then(Engine *engine, Safety *safety, const Worker *worker) {
    Reduction steps[MOST_ROUNDS + 1];
    uint32_t count = 0;
    bool has_met_duplicates = false;
    for (bool progress = true; progress && count < MOST_ROUNDS && !is_plainly_safe(safety);) {
        Substitution substitution = {.circuit = safety->circuit};
        EXTEND(substitution.values, safety->circuit->nodes.size, LIT_NONE);
        find_stuck_latches(&substitution, safety->bad);
        find_definitions(&substitution);
        if (!substitution.count && !has_met_duplicates) {
            find_duplicate_latches(&substitution, safety->circuit);
            has_met_duplicates = true;
        }
        uint32_t before = safety->circuit->inputs.size + safety->circuit->latches.size;
        progress = substitution.count;
        if (progress) {
            steps[count] = apply(safety, &substitution);
            reduction_log(&steps[count], "substitution", worker);
            safety = &steps[count++].reduced;
            progress = safety->circuit->inputs.size + safety->circuit->latches.size < before;
        }
        RELEASE(substitution.values);
        RELEASE(substitution.facts);
    }
    Finding finding = {.answer = ANSWER_NO_RUN};
    if (!is_plainly_safe(safety)) {
        steps[count] = cut_to_cone(safety);
        reduction_log(&steps[count], "the cone of influence", worker);
        finding = reduction_solve(&steps[count], engine, worker);
    }
    while (count--) {
        reduction_lift(&steps[count], &finding);
        reduction_free(&steps[count]);
    }
    return finding;
}
