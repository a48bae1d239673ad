#include "circuit/structure.h"
#include "product/claim.h"
#include "synth/bounded.h"

static void find_guard_cones(Obligation *obligation) {
    const Formulas *formulas = obligation->property->formulas;
    bool *read = NEW(bool, formulas->graph->nodes.size);
    EACH (state, obligation->violations.states) {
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
        PUSH(obligation->guard_cones, cone);
        RELEASE(guards);
        free(part);
    }
    EXTEND(obligation->mentioned, obligation->property->quantifiers.size, (Indices){0});
    EACH (lit, formulas->graph->inputs) {
        const Term *term = formula_term(formulas, *lit);
        if (read[lit_var(*lit)] && term->kind == TERM_SIGNAL)
            PUSH(obligation->mentioned.items[term->trace], signal_number(obligation->property, term));
    }
    free(read);
}

static bool is_input(const Property *property, const Term *term, uint32_t inputs) {
    return term && term->kind == TERM_SIGNAL && signal_number(property, term) < inputs;
}

static void fix_input(Obligation *obligation, Lit own, Lit other, uint32_t inputs) {
    const Property *property = obligation->property;
    const Term *term = formula_term(property->formulas, own);
    const Term *source = formula_term(property->formulas, other);
    if (!is_input(property, term, inputs) || !property->quantifiers.items[term->trace].existential)
        return;
    if (lit_is_constant(other) || (is_input(property, source, inputs) && source->trace < term->trace &&
                                   !property->quantifiers.items[source->trace].existential))
        obligation->fixed.items[term->trace * inputs + signal_number(property, term)] =
            lit_not_if(other, lit_negated(own));
}

static void find_fixed_inputs(Obligation *obligation, uint32_t inputs) {
    const Formulas *formulas = obligation->property->formulas;
    EXTEND(obligation->fixed, (size_t)obligation->property->quantifiers.size * inputs, LIT_NONE);
    Lits conjuncts = circuit_conjuncts(formulas->graph, &(Lits){(Lit[]){obligation->property->body}, 1, 1});
    Lits always = {0};
    EACH (conjunct, conjuncts) {
        Lit avoided = formula_finally_operand(formulas, lit_not(*conjunct));
        if (avoided != LIT_NONE)
            PUSH(always, lit_not(avoided));
    }
    Lits pairs = circuit_equalities(formulas->graph, &always);
    for (uint32_t i = 0; i < pairs.size; i++)
        fix_input(obligation, pairs.items[i], pairs.items[i ^ 1], inputs);
    RELEASE(pairs);
    RELEASE(always);
    RELEASE(conjuncts);
}

Obligations obligations_prepare(const SynthesisProblem *specification) {
    Obligations obligations = {0};
    EACH (entry, specification->problem.properties) {
        const Property *property = *entry;
        Obligation obligation = {.property = property, .is_universal = property_is_universal(property)};
        Strategy *reader = strategy_new();
        for (uint32_t i = 0; property_alternates(property) && i < property->prophecies.size; i++)
            strategy_read(reader, property->prophecies.items[i].lit);
        APPEND(obligation.prophecies, reader->reads.items, reader->reads.size);
        Lit violated =
            circuit_and(property->formulas->graph, claim_prophecies(property, reader), lit_not(property->body));
        obligation.violations = automaton_translate(property->formulas, violated, PAST_IN_STATES);
        strategy_free(reader);
        find_guard_cones(&obligation);
        find_fixed_inputs(&obligation, synthesis_interface(specification)->input_signals.size);
        PUSH(obligations, obligation);
    }
    return obligations;
}

void obligations_free(Obligations *obligations) {
    EACH (obligation, *obligations) {
        automaton_free(&obligation->violations);
        EACH (cone, obligation->guard_cones)
            RELEASE(*cone);
        RELEASE(obligation->guard_cones);
        EACH (signals, obligation->mentioned)
            RELEASE(*signals);
        RELEASE(obligation->mentioned);
        RELEASE(obligation->fixed);
        RELEASE(obligation->prophecies);
    }
    RELEASE(*obligations);
}
