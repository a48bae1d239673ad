// Turns the copies and the two automata of the symbolic procedure into transition relations on decision diagrams: one
// for the outermost traces, and one for all others.
#include "diagram/order.h"
#include "exact/subsets.h"

// The outermost traces, and all others.
typedef enum { OUTER, INNER, SIDE_COUNT } Side;

typedef struct {
    Relations relations;
    Lits roots; // all guards and constraints
    // These are by side, and the literals are the product's.
    Automaton automata[SIDE_COUNT];
    Lits guards[SIDE_COUNT], constraints[SIDE_COUNT];
    Indices leaves[SIDE_COUNT];
    uint32_t state_bits[SIDE_COUNT]; // the side's first leaves spell its automaton's state
} Builder;

static Side side_of(const Property *property, uint32_t trace) {
    return trace < property_outermost(property) ? OUTER : INNER;
}

Lits fairness_of_block(const Property *property, uint32_t block) {
    Lits fairness = {0};
    for (TraceIndex trace = TRACE_FIRST; trace < property->quantifiers.size; trace++) {
        const Quantifier *quantifier = &property->quantifiers.items[trace];
        for (uint32_t i = 0; quantifier->block == block && i < quantifier->model->circuit->fairness.size; i++)
            PUSH(fairness, formula_signal(property->formulas, trace, quantifier->model->circuit->fairness.items[i]));
    }
    return fairness;
}

Automaton automaton_with_fairness(const Property *property, uint32_t block, Lit formula) {
    Formulas *formulas = property->formulas;
    Lits fairness = fairness_of_block(property, block);
    EACH (fair, fairness)
        formula = circuit_and(formulas->graph, formula, formula_globally(formulas, formula_finally(formulas, *fair)));
    RELEASE(fairness);
    return automaton_translate(formulas, formula, PAST_IN_STATES);
}

// The guards and constraints start out as formulas.
static void compose(Builder *builder) {
    const Property *property = builder->relations.property;
    for (TraceIndex trace = TRACE_FIRST; trace < property->quantifiers.size; trace++) {
        EACH (constraint, property->quantifiers.items[trace].model->circuit->constraints)
            PUSH(builder->constraints[side_of(property, trace)],
                 formula_signal(property->formulas, trace, *constraint));
    }
    for (Side side = OUTER; side < SIDE_COUNT; side++)
        builder->guards[side] = automaton_guards(&builder->automata[side]);
    Lits *lists[] = {&builder->guards[INNER], &builder->guards[OUTER], &builder->constraints[OUTER],
                     &builder->constraints[INNER]};
    Lits observed = {0};
    for (size_t i = 0; i < COUNT(lists); i++)
        APPEND(observed, lists[i]->items, lists[i]->size);
    builder->relations.product = product_compose(property, NULL, LIT_TRUE, &observed, &builder->roots);
    const Lit *image = builder->roots.items;
    for (size_t i = 0; i < COUNT(lists); i++) {
        EACH (lit, *lists[i])
            *lit = *image++;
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
                side_of(property, trace) == INNER ? LIT_NONE : formula_signal(property->formulas, trace, lit_of(var));
        }
    }
    Vars leaves = {0};
    for (Side side = OUTER; side < SIDE_COUNT; side++) {
        for (; builder->automata[side].states.size > 1U << builder->state_bits[side]; builder->state_bits[side]++) {
            PUSH(builder->leaves[side], leaves.size);
            PUSH(leaves, VAR_CONSTANT);
        }
    }
    EXTEND(relations->meanings, (size_t)2 * leaves.size, LIT_NONE);
    Vars order = order_leaves(circuit, &builder->roots, &twins);
    EACH (var, order) {
        APPEND(relations->meanings, ((Lit[]){formulas.items[*var], LIT_NONE}), 2);
        PUSH(builder->leaves[formulas.items[*var] == LIT_NONE ? INNER : OUTER], leaves.size);
        PUSH(leaves, *var);
    }
    relations->symbolic = symbolic_begin(circuit, leaves);
    RELEASE(order);
    RELEASE(formulas);
    twins_free(&twins);
}

static void and_state(const Builder *builder, Side side, BDD *diagram, uint32_t state,
                      uint32_t (*variable)(uint32_t leaf)) {
    for (uint32_t bit = 0; bit < builder->state_bits[side]; bit++)
        hold(diagram, bdd_and(*diagram, diagram_literal(variable(builder->leaves[side].items[bit]), state >> bit & 1)));
}

static void translate_automaton(Builder *builder, Side side, BDD edges[EDGE_SETS]) {
    Relations *relations = &builder->relations;
    const Automaton *automaton = &builder->automata[side];
    const Lit *guard = builder->guards[side].items;
    for (uint32_t number = 0; number < automaton->states.size; number++) {
        EACH (edge, automaton->states.items[number].edges) {
            BDD taken = function_of(&relations->symbolic.functions, *guard++);
            and_state(builder, side, &taken, number, present_variable);
            and_state(builder, side, &taken, edge->target, next_variable);
            hold(&edges[ALL_EDGES], bdd_or(edges[ALL_EDGES], taken));
            if (edge->accepting)
                hold(&edges[ACCEPTING_EDGES], bdd_or(edges[ACCEPTING_EDGES], taken));
            bdd_delref(taken);
        }
        BDD is_there = side == INNER && automaton->states.items[number].accepts_all ? BDD_YES : BDD_NO;
        and_state(builder, side, &is_there, number, next_variable);
        hold(&relations->accepts_all, bdd_or(relations->accepts_all, is_there));
    }
}

// By diagram variable.
static bool *read_by(const BDD edges[EDGE_SETS]) {
    bool *read = NEW(bool, (size_t)bdd_varnum());
    for (EdgeSet set = ALL_EDGES; set < EDGE_SETS; set++) {
        Indices support = diagram_support(edges[set]);
        EACH (variable, support)
            read[*variable] = true;
        RELEASE(support);
    }
    return read;
}

// The side's constraints and steps. Returns its first states.
static BDD translate_side(Builder *builder, Side side, Diagrams *parts, Indices *present) {
    Symbolic *symbolic = &builder->relations.symbolic;
    EACH (constraint, builder->constraints[side])
        PUSH(*parts, function_of(&symbolic->functions, *constraint));
    EACH (leaf, builder->leaves[side])
        PUSH(*present, present_variable(*leaf));
    return symbolic_steps(symbolic, &builder->leaves[side], parts);
}

static Relation relation_with(BDD edges, const BDD *parts, uint32_t count, const Indices *quantified) {
    Diagrams all = {0};
    PUSH(all, edges);
    APPEND(all, parts, count);
    Relation relation = relation_new(&all, quantified);
    RELEASE(all);
    return relation;
}

static void translate_outer(Builder *builder, const bool *read) {
    Relations *relations = &builder->relations;
    BDD edges[EDGE_SETS] = {BDD_NO, BDD_NO};
    translate_automaton(builder, OUTER, edges);
    Diagrams parts = {0};
    Indices present = {0};
    relations->outer_first = translate_side(builder, OUTER, &parts, &present);
    and_state(builder, OUTER, &relations->outer_first, 0, present_variable);
    for (EdgeSet set = ALL_EDGES; set < EDGE_SETS; set++)
        relations->outer_steps[set] = relation_with(edges[set], parts.items, parts.size, &present);
    Indices observed = {0};
    Indices unobserved = {0};
    EACH (variable, present)
        PUSH(*(read[*variable] ? &observed : &unobserved), *variable);
    relations->observed = diagram_set(&observed);
    RELEASE(observed);
    for (uint32_t bit = 0; bit < builder->state_bits[OUTER]; bit++)
        PUSH(unobserved, next_variable(builder->leaves[OUTER].items[bit]));
    relations->outer_letters =
        relation_with(edges[ALL_EDGES], parts.items, builder->constraints[OUTER].size, &unobserved);
    diagrams_release(&parts);
    RELEASE(unobserved);
    RELEASE(present);
}

// Without constraints every state goes on. Else only the reachable ones are examined, which is much cheaper.
static void find_live_states(Builder *builder, const Diagrams *parts, const Indices *present) {
    Relations *relations = &builder->relations;
    relations->live = BDD_YES;
    if (!builder->constraints[INNER].size)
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
    EACH (leaf, builder->leaves[INNER])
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

static void translate_inner(Builder *builder, const BDD edges[EDGE_SETS]) {
    Relations *relations = &builder->relations;
    Diagrams parts = {0};
    Indices present = {0};
    Indices next = {0};
    relations->inner_first = translate_side(builder, INNER, &parts, &present);
    functions_forget_gates(&relations->symbolic.functions);
    find_live_states(builder, &parts, &present);
    and_state(builder, INNER, &relations->inner_first, 0, present_variable);
    relations->inner_steps[ALL_EDGES] = relation_with(edges[ALL_EDGES], parts.items, parts.size, &present);
    if (relations->strength >= STRENGTH_WEAK)
        relations->inner_steps[ACCEPTING_EDGES] =
            relation_with(edges[ACCEPTING_EDGES], parts.items, parts.size, &present);
    EACH (leaf, builder->leaves[INNER])
        PUSH(next, next_variable(*leaf));
    relations->inner_next = diagram_set(&next);
    diagrams_release(&parts);
    RELEASE(present);
    RELEASE(next);
}

Relations relations_new(const Property *property, Automaton outer, Automaton inner) {
    Builder builder = {.relations = {.property = property}, .automata = {outer, inner}};
    builder.relations.strength = automaton_strength(&builder.automata[INNER]);
    compose(&builder);
    declare_leaves(&builder);
    BDD edges[EDGE_SETS] = {BDD_NO, BDD_NO};
    translate_automaton(&builder, INNER, edges);
    bool *read = read_by(edges);
    translate_outer(&builder, read);
    translate_inner(&builder, edges);
    free(read);
    RELEASE(builder.roots);
    SWAP(builder.relations.inner_leaves, builder.leaves[INNER]);
    SWAP(builder.relations.inner_constraints, builder.constraints[INNER]);
    for (Side side = OUTER; side < SIDE_COUNT; side++) {
        automaton_free(&builder.automata[side]);
        RELEASE(builder.guards[side]);
        RELEASE(builder.constraints[side]);
        RELEASE(builder.leaves[side]);
    }
    return builder.relations;
}

void relations_free(Relations *relations) {
    relation_free(&relations->outer_letters);
    for (EdgeSet set = ALL_EDGES; set < EDGE_SETS; set++) {
        relation_free(&relations->outer_steps[set]);
        relation_free(&relations->inner_steps[set]);
    }
    symbolic_end(&relations->symbolic);
    RELEASE(relations->meanings);
    RELEASE(relations->inner_leaves);
    RELEASE(relations->inner_constraints);
    product_free(&relations->product);
}

BDD relations_outer_successors(const Relations *relations, BDD from, BDD guard, EdgeSet edges) {
    BDD allowed = bdd_addref(bdd_and(from, guard));
    BDD next = relation_apply(&relations->outer_steps[edges], allowed);
    hold(&next, bdd_replace(next, relations->symbolic.to_present));
    bdd_delref(allowed);
    return next;
}
