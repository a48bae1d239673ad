// Architectures are written as properties of two traces: "the output is equal until these inputs differ" (Finkbeiner,
// Hahn, Lukert, Stenger and Tentrup, CAV 2018). An environment that knows this can wait for an output before it chooses
// the other inputs of the step, and so keep an assumption such as "the channel echoes what is sent" on every run.
//
// Take a conjunct `!(a U b)`, and two runs with the same inputs before some step. Their outputs were the same too. If
// that makes `a` true, then `b` is false in that step. So if equal values of some inputs and different values of an
// output make `b` true, those inputs determine the output.
#include "spec/reactions.h"

#include "circuit/structure.h"
#include "sat/sat.h"

static const Worker UNLIMITED = {0};

// `number` counts the inputs and then the outputs.
static Lit is_equal(const Property *property, uint32_t number) {
    Lit signal = property->quantifiers.items[0].model->circuit->inputs.items[number];
    Lit first = formula_signal(property->formulas, TRACE_FIRST, signal);
    return circuit_equal(property->formulas->graph, first, formula_signal(property->formulas, (TraceIndex)1, signal));
}

static bool determine(Sat *sat, const Lits *equal, uint32_t inputs, uint32_t output, Lit violation) {
    for (uint32_t i = 0; inputs >> i; i++) {
        if (inputs >> i & 1)
            sat_assume(sat, equal->items[i]);
    }
    sat_assume(sat, lit_not(equal->items[output]));
    sat_assume(sat, lit_not(violation));
    return sat_solve(sat) == SAT_UNSATISFIABLE;
}

// A function that needs only one set of its arguments, and also only another, needs only those in both.
static void narrow_reactions(const Property *property, Term until, uint32_t inputs, Indices *reactions) {
    Lits equal = {0};
    while (equal.size < inputs + reactions->size)
        PUSH(equal, is_equal(property, equal.size));
    Sat *sat = sat_new(property->formulas->graph, SAT_FOR_HARD_QUERIES, &UNLIMITED);
    EACH (lit, equal)
        sat_assume(sat, *lit);
    sat_assume(sat, lit_not(until.left));
    bool waits_while_equal = sat_solve(sat) == SAT_UNSATISFIABLE;
    for (uint32_t output = 0; waits_while_equal && output < reactions->size; output++) {
        uint32_t needed = (1U << inputs) - 1;
        for (uint32_t i = 0; i < inputs; i++)
            needed &= determine(sat, &equal, needed & ~(1U << i), inputs + output, until.right) ? ~(1U << i) : needed;
        reactions->items[output] &= needed;
    }
    sat_free(sat);
    RELEASE(equal);
}

Indices specification_reactions(const SynthesisProblem *specification) {
    const Model *interface = synthesis_interface(specification);
    uint32_t inputs = interface->input_signals.size;
    Indices reactions = {0};
    EXTEND(reactions, interface->output_signals.size, (1U << inputs) - 1);
    EACH (entry, specification->problem.properties) {
        const Property *property = *entry;
        if (!property_is_universal(property) || property->quantifiers.size != 2)
            continue;
        Lits conjuncts = circuit_conjuncts(property->formulas->graph, &(Lits){(Lit[]){property->body}, 1, 1});
        EACH (conjunct, conjuncts) {
            const Term *term = formula_term(property->formulas, *conjunct);
            if (term && term->kind == TERM_UNTIL && lit_negated(*conjunct))
                narrow_reactions(property, *term, inputs, &reactions);
        }
        RELEASE(conjuncts);
    }
    return reactions;
}
