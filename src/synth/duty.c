#include "circuit/structure.h"
#include "synth/bounded.h"

static void find_guard_cones(Duty *duty) {
    const Formulas *formulas = duty->property->formulas;
    bool *read = NEW(bool, formulas->graph->nodes.size);
    EACH (state, duty->violations.states) {
        Lits guards = {0};
        EACH (edge, state->edges)
            PUSH(guards, edge->guard);
        bool *part = formula_parts(formulas, &guards);
        Vars cone = {0};
        for (Var var = 1; var < formulas->graph->nodes.size; var++) {
            read[var] |= part[var];
            if (part[var])
                PUSH(cone, var);
        }
        PUSH(duty->guard_cones, cone);
        RELEASE(guards);
        free(part);
    }
    EXTEND(duty->mentioned, duty->property->quantifiers.size, (Indices){0});
    EACH (lit, formulas->graph->inputs) {
        const Term *term = formula_term(formulas, *lit);
        if (read[lit_var(*lit)])
            PUSH(duty->mentioned.items[term->trace], signal_number(duty->property, term));
    }
    free(read);
}

static bool is_input(const Property *property, const Term *term, uint32_t inputs) {
    return term && term->kind == TERM_SIGNAL && signal_number(property, term) < inputs;
}

static void fix_input(Duty *duty, Lit own, Lit other, uint32_t inputs) {
    const Property *property = duty->property;
    const Term *term = formula_term(property->formulas, own);
    const Term *source = formula_term(property->formulas, other);
    if (!is_input(property, term, inputs) || !property->quantifiers.items[term->trace].existential)
        return;
    if (lit_is_constant(other) || (is_input(property, source, inputs) && source->trace < term->trace &&
                                   !property->quantifiers.items[source->trace].existential))
        duty->fixed.items[term->trace * inputs + signal_number(property, term)] = lit_not_if(other, lit_negated(own));
}

static void find_fixed_inputs(Duty *duty, uint32_t inputs) {
    const Formulas *formulas = duty->property->formulas;
    EXTEND(duty->fixed, (size_t)duty->property->quantifiers.size * inputs, LIT_NONE);
    Lits conjuncts = circuit_conjuncts(formulas->graph, &(Lits){(Lit[]){duty->property->body}, 1, 1});
    Lits always = {0};
    EACH (conjunct, conjuncts) {
        Lit avoided = formula_finally_operand(formulas, lit_not(*conjunct));
        if (avoided != LIT_NONE)
            PUSH(always, lit_not(avoided));
    }
    Lits pairs = circuit_equalities(formulas->graph, &always);
    for (uint32_t i = 0; i < pairs.size; i++)
        fix_input(duty, pairs.items[i], pairs.items[i ^ 1], inputs);
    RELEASE(pairs);
    RELEASE(always);
    RELEASE(conjuncts);
}

Duties duties_prepare(const Brief *brief) {
    Duties duties = {0};
    EACH (entry, brief->problem.properties) {
        const Property *property = *entry;
        Duty duty = {.property = property,
                     .violations = automaton_translate(property->formulas, lit_not(property->body), PAST_IN_STATES),
                     .is_universal = property_is_universal(property)};
        find_guard_cones(&duty);
        find_fixed_inputs(&duty, brief_interface(brief)->input_signals.size);
        PUSH(duties, duty);
    }
    return duties;
}

void duties_free(Duties *duties) {
    EACH (duty, *duties) {
        automaton_free(&duty->violations);
        EACH (cone, duty->guard_cones)
            RELEASE(*cone);
        RELEASE(duty->guard_cones);
        EACH (signals, duty->mentioned)
            RELEASE(*signals);
        RELEASE(duty->mentioned);
        RELEASE(duty->fixed);
    }
    RELEASE(*duties);
}
