// A strategy from `strategy` lines. Their values are bound as formulas about the past, which then become a circuit.
#include "spec/given.h"

// One bit of a line.
typedef struct {
    TraceIndex trace;
    Lit target;
    Name name;
} Target;

typedef struct {
    ARRAY(Target) targets;
    Lits values; // by target, in the formula graph
} Assignments;

static bool bind_line(Binder *binder, const StrategyLine *line, Assignments *assignments) {
    const Scope outside = {0};
    TraceIndex trace = TRACE_FIRST;
    Selection selection = {0};
    Value value = {0};
    Word word = {0};
    if (!binder_trace(binder, &line->target, &outside, &trace) ||
        !binder_select(binder, trace, line->target.name, &selection) ||
        !binder_evaluate(binder, line->value, &outside, &value) || !binder_number(binder, &value, &word))
        return false;
    const Signal *signal = &binder_model(binder, trace)->signals.items[selection.signal];
    for (uint32_t i = 0; i < selection.width; i++) {
        Lit target = signal->bits.items[selection.first + i];
        if (signal->has_gaps && target == LIT_FALSE && selection.width > 1)
            continue;
        PUSH(assignments->targets, (Target){trace, target, line->target.name});
        PUSH(assignments->values, word_bit(word, i));
    }
    return true;
}

static Lit image_of(const Lit *images, Lit lit) { return lit_not_if(images[lit_var(lit)], lit_negated(lit)); }

static Lit translate_node(Given *given, const Lit *images, Var var) {
    const Formulas *formulas = given->property->formulas;
    Circuit *circuit = given->property->given->circuit;
    const Node *node = &formulas->graph->nodes.items[var];
    const Term *term = formula_term(formulas, lit_of(var));
    if (!term)
        return circuit_and(circuit, image_of(images, node->left), image_of(images, node->right));
    if (term->kind == TERM_SIGNAL || term->kind == TERM_PROPHECY)
        return given_read(given, lit_of(var));
    if (term->kind == TERM_YESTERDAY)
        return circuit_delay(circuit, image_of(images, term->right), RESET_ZERO);
    assert(term->kind == TERM_SINCE);
    Lit before = circuit_add_latch(circuit, RESET_ZERO);
    Lit now =
        circuit_or(circuit, image_of(images, term->right), circuit_and(circuit, image_of(images, term->left), before));
    circuit_set_next(circuit, before, now);
    return now;
}

static bool add_moves(Given *given, const Assignments *assignments) {
    const Formulas *formulas = given->property->formulas;
    bool *needed = formula_parts(formulas, &assignments->values);
    Lit *images = NEW(Lit, formulas->graph->nodes.size);
    for (Var var = 1; var < formulas->graph->nodes.size; var++)
        if (needed[var])
            images[var] = translate_node(given, images, var);
    bool ok = true;
    for (uint32_t i = 0; ok && i < assignments->targets.size; i++) {
        const Target *target = &assignments->targets.items[i];
        ok = given_add_move(given, target->trace, target->target, image_of(images, assignments->values.items[i]),
                            target->name);
    }
    free(images);
    free(needed);
    return ok;
}

bool given_from_lines(Binder *binder) {
    Assignments assignments = {0};
    Given given = given_begin(binder->property, binder->diagnostics);
    binder->context = IN_STRATEGY;
    bool ok = true;
    EACH (line, binder->item->strategy)
        ok = ok && bind_line(binder, line, &assignments);
    ok = ok && add_moves(&given, &assignments) && given_check(&given);
    given_free(&given);
    RELEASE(assignments.targets);
    RELEASE(assignments.values);
    return ok;
}
