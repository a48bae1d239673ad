#include "exact/split.h"

#include "circuit/structure.h"

Split split_body(const Property *property) {
    const Formulas *formulas = property->formulas;
    uint32_t outermost = property_outermost(property);
    bool *is_inner = NEW(bool, formulas->graph->nodes.size);
    for (Var var = 1; var <= lit_var(property->body); var++) {
        const Node *node = &formulas->graph->nodes.items[var];
        const Term *term = formula_term(formulas, lit_of(var));
        is_inner[var] = term && term->kind == TERM_SIGNAL ? term->trace >= outermost
                                                          : is_inner[lit_var(term ? term->left : node->left)] ||
                                                                is_inner[lit_var(term ? term->right : node->right)];
    }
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
