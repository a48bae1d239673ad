#include "logic/cases.h"

#include "circuit/structure.h"

enum { MOST_CASES = 8 };

typedef struct {
    Formulas *formulas;
    Lits delayed; // by variable with a near horizon h: a formula of the present that has its value h steps later
} Splitter;

static Lit delayed_by(Splitter *splitter, Lit lit, uint32_t steps) {
    Lit delayed = splitter->delayed.items[lit_var(lit)];
    for (uint32_t step = formula_horizon(splitter->formulas, lit); step < steps; step++)
        delayed = formula_yesterday(splitter->formulas, delayed);
    return lit_not_if(delayed, lit_negated(lit));
}

static Lit delay_variable(Splitter *splitter, Lit lit) {
    Formulas *formulas = splitter->formulas;
    uint32_t horizon = formula_horizon(formulas, lit);
    if (horizon == 0 || horizon == HORIZON_FAR)
        return lit;
    if (!circuit_is_gate(formulas->graph, lit))
        return delayed_by(splitter, formula_term(formulas, lit)->right, horizon - 1);
    Node gate = *circuit_node(formulas->graph, lit);
    Lit left = delayed_by(splitter, gate.left, horizon);
    return circuit_and(formulas->graph, left, delayed_by(splitter, gate.right, horizon));
}

// A formula that needs no guessing and becomes true at some step if and only if `lit` does.
static Lit noticed_later(Splitter *splitter, Lit lit) {
    uint32_t horizon = formula_horizon(splitter->formulas, lit);
    if (horizon == 0 || horizon == HORIZON_FAR)
        return lit;
    while (splitter->delayed.size <= lit_var(lit))
        PUSH(splitter->delayed, delay_variable(splitter, lit_of((Var)splitter->delayed.size)));
    Lit late_enough = LIT_TRUE;
    for (uint32_t step = 0; step < horizon; step++)
        late_enough = formula_yesterday(splitter->formulas, late_enough);
    return circuit_and(splitter->formulas->graph, late_enough, delayed_by(splitter, lit, horizon));
}

static Lits disjuncts_of(const Formulas *formulas, Lit lit) {
    Lit negation = lit_not(lit);
    Lits disjuncts = circuit_conjuncts(formulas->graph, &(Lits){&negation, 1, 1});
    EACH (disjunct, disjuncts)
        *disjunct = lit_not(*disjunct);
    return disjuncts;
}

static Lit without_guessing(Splitter *splitter, Lit lit) {
    Formulas *formulas = splitter->formulas;
    Lit operand = formula_finally_operand(formulas, lit_of(lit_var(lit)));
    if (operand == LIT_NONE || formula_horizon(formulas, operand) == 0)
        return lit;
    Lits disjuncts = disjuncts_of(formulas, operand);
    EACH (disjunct, disjuncts)
        *disjunct = noticed_later(splitter, *disjunct);
    Lit finally = formula_finally(formulas, circuit_any(formulas->graph, &disjuncts));
    RELEASE(disjuncts);
    return lit_not_if(finally, lit_negated(lit));
}

// The disjuncts, with all of the present joined into one and all of the form F p into another.
static Lits alternatives_of(Formulas *formulas, Lit lit) {
    Lits disjuncts = disjuncts_of(formulas, lit);
    Lits alternatives = {0};
    Lit now = LIT_FALSE;
    Lit sometime = LIT_FALSE;
    EACH (disjunct, disjuncts) {
        if (formula_horizon(formulas, *disjunct) == 0)
            now = circuit_or(formulas->graph, now, *disjunct);
        else if (formula_finally_operand(formulas, *disjunct) != LIT_NONE)
            sometime = circuit_or(formulas->graph, sometime, formula_finally_operand(formulas, *disjunct));
        else
            PUSH(alternatives, *disjunct);
    }
    if (sometime != LIT_FALSE)
        PUSH(alternatives, formula_finally(formulas, sometime));
    if (now != LIT_FALSE || !alternatives.size)
        PUSH(alternatives, now);
    RELEASE(disjuncts);
    return alternatives;
}

static void replace_by_conjuncts(const Formulas *formulas, Lits *list, uint32_t at, Lit lit) {
    Lits conjuncts = circuit_conjuncts(formulas->graph, &(Lits){&lit, 1, 1});
    list->items[at] = LIT_TRUE;
    APPEND(*list, conjuncts.items, conjuncts.size);
    RELEASE(conjuncts);
}

static void split_conjunct(Formulas *formulas, Cases *cases, uint32_t index, uint32_t at) {
    Lit conjunct = cases->items[index].items[at];
    if (!circuit_is_gate(formulas->graph, conjunct) || formula_horizon(formulas, conjunct) == 0)
        return;
    Lits alternatives = alternatives_of(formulas, conjunct);
    if (cases->size + alternatives.size - 1 <= MOST_CASES) {
        for (uint32_t i = 1; i < alternatives.size; i++) {
            Lits twin = {0};
            APPEND(twin, cases->items[index].items, cases->items[index].size);
            replace_by_conjuncts(formulas, &twin, at, alternatives.items[i]);
            PUSH(*cases, twin);
        }
        replace_by_conjuncts(formulas, &cases->items[index], at, alternatives.items[0]);
    }
    RELEASE(alternatives);
}

Cases formula_cases(Formulas *formulas, Lit formula) {
    Cases cases = {0};
    PUSH(cases, circuit_conjuncts(formulas->graph, &(Lits){&formula, 1, 1}));
    for (uint32_t index = 0; index < cases.size; index++) {
        for (uint32_t at = 0; at < cases.items[index].size; at++)
            split_conjunct(formulas, &cases, index, at);
    }
    return cases;
}

void cases_avoid_guessing(Formulas *formulas, Cases *cases) {
    Splitter splitter = {formulas, {0}};
    EACH (conjuncts, *cases) {
        EACH (conjunct, *conjuncts)
            *conjunct = without_guessing(&splitter, *conjunct);
    }
    RELEASE(splitter.delayed);
}

void cases_free(Cases *cases) {
    EACH (conjuncts, *cases)
        RELEASE(*conjuncts);
    RELEASE(*cases);
}
