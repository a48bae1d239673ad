#include "logic/instances.h"

#include "circuit/structure.h"
#include "circuit/substitute.h"

// Outside the decidable fragment, traces are added while the expansion stays this small.
enum { MOST_ADDED_TRACES = 3, SMALL_EXPANSION = 1 << 10 };

static bool is_existential(Conjunct conjunct, uint32_t position) {
    return conjunct.property->quantifiers.items[position].existential != conjunct.negated;
}

// The traces of its outermost block, if that is existential.
static uint32_t own_traces(Conjunct conjunct) {
    return is_existential(conjunct, 0) ? property_outermost(conjunct.property) : 0;
}

static bool is_decidable(Conjunct conjunct) {
    for (uint32_t i = own_traces(conjunct); i < conjunct.property->quantifiers.size; i++)
        if (is_existential(conjunct, i))
            return false;
    return true;
}

static bool expansions_fit(const Conjunction *alternatives, uint32_t count, uint32_t traces, uint64_t limit) {
    for (const Conjunction *alternative = alternatives; alternative < alternatives + count; alternative++) {
        EACH (conjunct, *alternative) {
            uint64_t instances = 1;
            for (uint32_t i = own_traces(*conjunct); i < conjunct->property->quantifiers.size && instances <= limit;
                 i++)
                instances *= traces;
            if (instances > limit)
                return false;
        }
    }
    return true;
}

typedef struct {
    Conjunct conjunct;
    Property *target;
    uint32_t first_own; // among the target's traces
    TraceIndex *chosen; // by quantifier of the conjunct
} Expansion;

static Lit chosen_signal(void *data, TraceIndex trace, Lit signal) {
    const Expansion *expansion = data;
    return formula_signal(expansion->target->formulas, expansion->chosen[trace], signal);
}

static Lit expand(Expansion *expansion, uint32_t position) {
    Conjunct conjunct = expansion->conjunct;
    const Property *source = conjunct.property;
    Formulas *formulas = expansion->target->formulas;
    if (position == source->quantifiers.size)
        return lit_not_if(formula_transfer(source->formulas, source->body, formulas, chosen_signal, expansion),
                          conjunct.negated);
    if (position < own_traces(conjunct)) {
        expansion->chosen[position] = (TraceIndex)(expansion->first_own + position);
        return expand(expansion, position + 1);
    }
    bool is_disjunction = is_existential(conjunct, position);
    Lit all = LIT_TRUE;
    for (TraceIndex trace = TRACE_FIRST; trace < expansion->target->quantifiers.size; trace++) {
        expansion->chosen[position] = trace;
        all = circuit_and(formulas->graph, all, lit_not_if(expand(expansion, position + 1), is_disjunction));
    }
    return lit_not_if(all, is_disjunction);
}

static Lit known_value(void *values, Lit term) { return ((const Lits *)values)->items[lit_var(term)]; }

// Unit propagation at step 0: a conjunct that is a term is true in the Boolean structure of the others. Often one
// instance then contradicts the rest, and the engines are spared all the others.
static Lit propagate_terms(Formulas *formulas, Lit formula) {
    Lits values = {0};
    for (Var var = 0; var < formulas->graph->nodes.size; var++)
        PUSH(values, lit_of(var));
    Lits conjuncts = circuit_conjuncts(formulas->graph, &(Lits){&formula, 1, 1});
    Lit units = LIT_TRUE;
    EACH (conjunct, conjuncts) {
        if (formula_term(formulas, *conjunct)) {
            values.items[lit_var(*conjunct)] = lit_constant(!lit_negated(*conjunct));
            units = circuit_and(formulas->graph, units, *conjunct);
        }
    }
    Substitution substitution = {.circuit = formulas->graph};
    substitution_begin(&substitution, known_value, &values);
    Lit rest = substitute(&substitution, formula);
    substitution_free(&substitution);
    RELEASE(conjuncts);
    RELEASE(values);
    return circuit_and(formulas->graph, units, rest);
}

static Lit expand_conjunction(const Conjunction *conjunction, Property *target) {
    Expansion expansion = {.target = target};
    Lit all = LIT_TRUE;
    EACH (conjunct, *conjunction) {
        expansion.conjunct = *conjunct;
        expansion.chosen = NEW(TraceIndex, conjunct->property->quantifiers.size);
        all = circuit_and(target->formulas->graph, all, expand(&expansion, 0));
        expansion.first_own += own_traces(*conjunct);
        free(expansion.chosen);
    }
    return propagate_terms(target->formulas, all);
}

static void add_traces(Property *property, const Model *model, uint32_t count) {
    Text name = {0};
    for (uint32_t i = 0; i < count; i++, name.size = 0) {
        text_print(&name, "T%u", i + 1);
        Quantifier quantifier = {
            .name = arena_string(&property->arena, name.items, name.size), .existential = true, .model = model};
        APPEND(quantifier.mentioned, model->input_signals.items, model->input_signals.size);
        PUSH(property->quantifiers, quantifier);
    }
    RELEASE(name);
}

Property *instances_property(const Conjunction *alternatives, uint32_t count, bool *is_exact) {
    uint32_t traces = 1;
    *is_exact = true;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t own = 0;
        EACH (conjunct, alternatives[i]) {
            own += own_traces(*conjunct);
            *is_exact &= is_decidable(*conjunct);
        }
        traces = MAX(traces, own);
    }
    for (uint32_t i = 0; !*is_exact && i < MOST_ADDED_TRACES; i++)
        traces += expansions_fit(alternatives, count, traces + 1, SMALL_EXPANSION);
    if (!expansions_fit(alternatives, count, traces, INSTANCE_LIMIT))
        return NULL;
    Property *property = NEW(Property, 1);
    *property = (Property){.formulas = formulas_new(), .body = LIT_FALSE};
    add_traces(property, alternatives[0].items[0].property->quantifiers.items[0].model, traces);
    for (uint32_t i = 0; i < count; i++)
        property->body =
            circuit_or(property->formulas->graph, property->body, expand_conjunction(&alternatives[i], property));
    return property;
}
