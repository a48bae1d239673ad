#include "exact/split.h"

#include "circuit/structure.h"

Split split_body(const Property *property) {
    const Formulas *formulas = property->formulas;
    bool *is_inner = property_inner_formulas(property);
    Split split = {LIT_TRUE, LIT_TRUE};
    Lits conjuncts = circuit_conjuncts(formulas->graph, &(Lits){(Lit[]){property->body}, 1, 1});
    EACH (conjunct, conjuncts) {
        Lit *part = is_inner[lit_var(*conjunct)] ? &split.inner : &split.outer;
        *part = circuit_and(formulas->graph, *part, *conjunct);
    }
    RELEASE(conjuncts);
    free(is_inner);
    return split;
}

Strength automaton_strength(const Automaton *automaton) {
    bool has_rejecting_cycle = false;
    bool has_accepting_cycle = false;
    EACH (state, automaton->states) {
        if (state->accepts_all)
            continue;
        if (state->kind == COMPONENT_MIXED)
            return STRENGTH_GENERAL;
        EACH (edge, state->edges) {
            if (automaton->states.items[edge->target].component == state->component)
                *(edge->accepting ? &has_accepting_cycle : &has_rejecting_cycle) = true;
        }
    }
    return !has_rejecting_cycle ? STRENGTH_SAFETY : has_accepting_cycle ? STRENGTH_WEAK : STRENGTH_TERMINAL;
}
