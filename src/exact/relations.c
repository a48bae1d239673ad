#include "diagram/order.h"
#include "exact/subsets.h"

typedef struct {
    Relations relations;
    Automaton automaton;
    Lits guards, constraints[2]; // the product's literals; by whether they are inner
    Indices leaves[2];           // likewise
    uint32_t state_bits;         // the first leaves spell the automaton's state
} Builder;

static bool is_inner(const Property *property, uint32_t trace) { return trace >= property_outermost(property); }

// Constraints are part of the relations. Fairness is rare, and is left to the automaton.
static Lit with_inner_fairness(const Property *property, Lit violation) {
    Formulas *formulas = property->formulas;
    for (TraceIndex trace = (TraceIndex)property_outermost(property); trace < property->quantifiers.size; trace++) {
        EACH (fair, property->quantifiers.items[trace].model->circuit->fairness)
            violation = circuit_and(
                formulas->graph, violation,
                formula_globally(formulas, formula_finally(formulas, formula_signal(formulas, trace, *fair))));
    }
    return violation;
}

static void compose(Builder *builder) {
    const Property *property = builder->relations.property;
    Lits observed = automaton_guards(&builder->automaton);
    uint32_t counts[2] = {0};
    for (TraceIndex trace = TRACE_FIRST; trace < property->quantifiers.size; trace++) {
        EACH (constraint, property->quantifiers.items[trace].model->circuit->constraints) {
            PUSH(observed, formula_signal(property->formulas, trace, *constraint));
            counts[is_inner(property, trace)]++;
        }
    }
    builder->relations.product = product_compose(property, NULL, LIT_TRUE, &observed, &builder->guards);
    for (int inner = 2; inner--;) {
        builder->guards.size -= counts[inner];
        APPEND(builder->constraints[inner], builder->guards.items + builder->guards.size, counts[inner]);
    }
    RELEASE(observed);
}

static void declare_leaves(Builder *builder) {
    Relations *relations = &builder->relations;
    const Property *property = relations->property;
    const Circuit *circuit = relations->product.question.circuit;
    Lits formulas = {0};
    EXTEND(formulas, circuit->nodes.size, LIT_NONE);
    Twins twins = {0};
    for (TraceIndex trace = TRACE_FIRST; trace < property->quantifiers.size; trace++) {
        const Model *model = property->quantifiers.items[trace].model;
        for (Var var = 1; var < model->circuit->nodes.size; var++) {
            Lit image = circuit_is_gate(model->circuit, lit_of(var))
                            ? LIT_NONE
                            : member_lit(&relations->product.copies.items[trace], model->circuit, lit_of(var));
            if (image == LIT_NONE)
                continue;
            twins_add(&twins, lit_var(image), model_leaf_signal(model, lit_of(var))->name);
            formulas.items[lit_var(image)] =
                is_inner(property, trace) ? LIT_NONE : formula_signal(property->formulas, trace, lit_of(var));
        }
    }
    Lits roots = {0};
    APPEND(roots, builder->guards.items, builder->guards.size);
    for (int inner = 0; inner < 2; inner++)
        APPEND(roots, builder->constraints[inner].items, builder->constraints[inner].size);
    Vars order = order_leaves(circuit, &roots, &twins);
    Vars leaves = {0};
    for (; builder->automaton.states.size > 1U << builder->state_bits; builder->state_bits++)
        PUSH(leaves, VAR_CONSTANT);
    APPEND(leaves, order.items, order.size);
    for (uint32_t leaf = 0; leaf < leaves.size; leaf++) {
        APPEND(relations->meanings, ((Lit[]){formulas.items[leaves.items[leaf]], LIT_NONE}), 2);
        PUSH(builder->leaves[formulas.items[leaves.items[leaf]] == LIT_NONE], leaf);
    }
    relations->symbolic = symbolic_begin(circuit, leaves);
    RELEASE(order);
    RELEASE(roots);
    RELEASE(formulas);
    twins_free(&twins);
}

static void and_state(const Builder *builder, BDD *diagram, uint32_t state, uint32_t (*variable)(uint32_t leaf)) {
    for (uint32_t bit = 0; bit < builder->state_bits; bit++)
        hold(diagram, bdd_and(*diagram, diagram_literal(variable(bit), state >> bit & 1)));
}

// `edges` is by whether they are the accepting ones only. Returns what any guard reads, by diagram variable.
static bool *translate_automaton(Builder *builder, BDD edges[2]) {
    Relations *relations = &builder->relations;
    bool *read = NEW(bool, (size_t)bdd_varnum());
    const Lit *guard = builder->guards.items;
    for (uint32_t number = 0; number < builder->automaton.states.size; number++) {
        EACH (edge, builder->automaton.states.items[number].edges) {
            BDD taken = function_of(&relations->symbolic.functions, *guard++);
            and_state(builder, &taken, number, present_variable);
            and_state(builder, &taken, edge->target, next_variable);
            for (int only = 0; only <= edge->accepting; only++)
                hold(&edges[only], bdd_or(edges[only], taken));
            bdd_delref(taken);
        }
        BDD is_there = builder->automaton.states.items[number].accepts_all ? BDD_YES : BDD_NO;
        and_state(builder, &is_there, number, next_variable);
        hold(&relations->accepts_all, bdd_or(relations->accepts_all, is_there));
    }
    for (int only = 0; only < 2; only++) {
        Indices support = diagram_support(edges[only]);
        EACH (variable, support)
            read[*variable] = true;
        RELEASE(support);
    }
    return read;
}

// The side's constraints and steps. Returns its first states.
static BDD translate_side(Builder *builder, bool inner, Diagrams *parts, Indices *present) {
    Symbolic *symbolic = &builder->relations.symbolic;
    EACH (constraint, builder->constraints[inner])
        PUSH(*parts, function_of(&symbolic->functions, *constraint));
    EACH (leaf, builder->leaves[inner])
        PUSH(*present, present_variable(*leaf));
    return symbolic_steps(symbolic, &builder->leaves[inner], parts);
}

static void translate_outer(Builder *builder, const bool *read) {
    Relations *relations = &builder->relations;
    Diagrams parts = {0};
    Indices present = {0};
    relations->outer_first = translate_side(builder, false, &parts, &present);
    relations->outer_step = relation_new(&parts, &present);
    Indices observed = {0};
    Indices unobserved = {0};
    EACH (variable, present)
        PUSH(*(read[*variable] ? &observed : &unobserved), *variable);
    relations->observed = diagram_set(&observed);
    RELEASE(observed);
    relations->outer_letters = relation_new(&(Diagrams){parts.items, builder->constraints[false].size, 0}, &unobserved);
    diagrams_release(&parts);
    RELEASE(unobserved);
    RELEASE(present);
}

// Without constraints every state goes on. Else only the reachable ones are examined, which is much cheaper.
static void find_live_states(Builder *builder, const Diagrams *parts, const Indices *present) {
    Relations *relations = &builder->relations;
    relations->live = BDD_YES;
    if (!builder->constraints[true].size)
        return;
    Relation forward = relation_new(parts, present);
    BDD states = bdd_addref(relations->inner_first);
    for (BDD ring = bdd_addref(states); ring != BDD_NO; hold(&states, bdd_or(states, ring))) {
        BDD next = relation_apply(&forward, ring);
        hold(&next, bdd_replace(next, relations->symbolic.to_present));
        hold(&ring, bdd_apply(next, states, bddop_diff));
        bdd_delref(next);
    }
    Indices hidden = {0};
    EACH (leaf, builder->leaves[true])
        PUSH(hidden, symbolic_latch(&relations->symbolic, *leaf) ? next_variable(*leaf) : present_variable(*leaf));
    Relation backward = relation_new(parts, &hidden);
    for (bool shrunk = true; shrunk;) {
        hold(&relations->live, bdd_replace(states, relations->symbolic.to_next));
        BDD going_on = relation_apply(&backward, relations->live);
        shrunk = !diagram_implies(states, going_on);
        hold(&states, bdd_and(going_on, states));
        bdd_delref(going_on);
    }
    relation_free(&forward);
    relation_free(&backward);
    RELEASE(hidden);
}

static void translate_inner(Builder *builder, const BDD edges[2]) {
    Relations *relations = &builder->relations;
    Diagrams parts = {0};
    Indices present = {0};
    Indices next = {0};
    relations->inner_first = translate_side(builder, true, &parts, &present);
    functions_forget_gates(&relations->symbolic.functions);
    find_live_states(builder, &parts, &present);
    and_state(builder, &relations->inner_first, 0, present_variable);
    for (int only = 0; only <= (relations->strength >= STRENGTH_WEAK); only++) {
        Diagrams all = {0};
        PUSH(all, edges[only]);
        APPEND(all, parts.items, parts.size);
        relations->inner_steps[only] = relation_new(&all, &present);
        RELEASE(all);
    }
    EACH (leaf, builder->leaves[true])
        PUSH(next, next_variable(*leaf));
    relations->inner_next = diagram_set(&next);
    diagrams_release(&parts);
    RELEASE(present);
    RELEASE(next);
}

Relations relations_new(const Property *property, Lit violation) {
    Builder builder = {
        .relations = {.property = property},
        .automaton = automaton_translate(property->formulas, with_inner_fairness(property, violation), PAST_IN_STATES)};
    builder.relations.strength = automaton_strength(&builder.automaton);
    compose(&builder);
    declare_leaves(&builder);
    BDD edges[2] = {BDD_NO, BDD_NO};
    bool *read = translate_automaton(&builder, edges);
    translate_outer(&builder, read);
    translate_inner(&builder, edges);
    free(read);
    automaton_free(&builder.automaton);
    RELEASE(builder.guards);
    for (int inner = 0; inner < 2; inner++) {
        RELEASE(builder.constraints[inner]);
        RELEASE(builder.leaves[inner]);
    }
    return builder.relations;
}

void relations_free(Relations *relations) {
    relation_free(&relations->outer_step);
    relation_free(&relations->outer_letters);
    relation_free(&relations->inner_steps[false]);
    relation_free(&relations->inner_steps[true]);
    symbolic_end(&relations->symbolic);
    RELEASE(relations->meanings);
    product_free(&relations->product);
}
