#include "product/claim.h"

Lit claim_keeps(Formulas *formulas, TraceIndex trace, const Lits *constraints, const Lits *fairness) {
    Lit always = LIT_TRUE;
    EACH (constraint, *constraints)
        always = circuit_and(formulas->graph, always, formula_signal(formulas, trace, *constraint));
    Lit is_trace = formula_globally(formulas, always);
    EACH (fair, *fairness) {
        Lit often = formula_globally(formulas, formula_finally(formulas, formula_signal(formulas, trace, *fair)));
        is_trace = circuit_and(formulas->graph, is_trace, often);
    }
    return is_trace;
}

Lit claim_is_trace(const Property *property, TraceIndex trace) {
    const Circuit *model = property->quantifiers.items[trace].model->circuit;
    return claim_keeps(property->formulas, trace, &model->constraints, &model->fairness);
}

Lit claim_outermost_are_traces(const Property *property) {
    Lit all = LIT_TRUE;
    for (TraceIndex trace = TRACE_FIRST; trace < property_outermost(property); trace++)
        all = circuit_and(property->formulas->graph, all, claim_is_trace(property, trace));
    return all;
}

Lit claim_body(const Property *property) {
    Circuit *graph = property->formulas->graph;
    Lit claim = property->body;
    for (TraceIndex trace = (TraceIndex)property->quantifiers.size; trace--;) {
        Lit is_trace = claim_is_trace(property, trace);
        claim = property->quantifiers.items[trace].existential ? circuit_and(graph, is_trace, claim)
                                                               : circuit_implies(graph, is_trace, claim);
    }
    return circuit_or(graph, property->excuse, claim);
}

// A prophecy speaks only of traces that are chosen before the strategy moves, so it can always be made true.
Lit claim_prophecies(const Property *property, const Strategy *strategy) {
    Formulas *formulas = property->formulas;
    Lit all = LIT_TRUE;
    EACH (read, strategy->reads) {
        const Term *term = formula_term(formulas, *read);
        if (term && term->kind == TERM_PROPHECY)
            all =
                circuit_and(formulas->graph, all, circuit_equal(formulas->graph, lit_of(lit_var(*read)), term->right));
    }
    return formula_globally(formulas, all);
}

Lit claim_sought(const Property *property, const Strategy *strategy) {
    Lit body = claim_body(property);
    if (!strategy)
        return lit_not_if(body, !property->quantifiers.items[0].existential);
    return circuit_and(property->formulas->graph, claim_prophecies(property, strategy), lit_not(body));
}
