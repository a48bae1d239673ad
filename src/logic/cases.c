#include "logic/cases.h"

#include "circuit/structure.h"

enum { MOST_CASES = 8 };

// The disjuncts, with all of the present joined into one and all of the form F p into another.
static Lits alternatives_of(Formulas *formulas, Lit lit) {
    Lits disjuncts = circuit_disjuncts(formulas->graph, lit);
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

void cases_free(Cases *cases) {
    EACH (conjuncts, *cases)
        RELEASE(*conjuncts);
    RELEASE(*cases);
}
