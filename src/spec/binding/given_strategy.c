#include "spec/binding/given_strategy.h"

#include "logic/causality.h"

Given given_begin(Property *property, Diagnostics *diagnostics) {
    property->given = strategy_new();
    return (Given){.property = property, .diagnostics = diagnostics};
}

static bool can_be_driven(const Circuit *circuit, Lit lit) {
    NodeKind kind = circuit_node(circuit, lit)->kind;
    return kind == NODE_INPUT || (kind == NODE_LATCH && circuit_latch(circuit, lit)->reset == RESET_FREE);
}

bool given_add_move(Given *given, TraceIndex trace, Lit target, Lit value, Name name) {
    const Quantifier *quantifier = &given->property->quantifiers.items[trace];
    if (!quantifier->existential)
        return report_error(given->diagnostics, name.place,
                            "a strategy drives existential traces only, and '%s' is universal", quantifier->name);
    if (!can_be_driven(quantifier->model->circuit, target))
        return report_error(given->diagnostics, name.place,
                            "a strategy cannot drive '%s', which is neither an input nor an uninitialised latch",
                            name.text);
    const uint32_t key[] = {trace, lit_var(target)};
    if (table_add(&given->targets, key, sizeof key) < given->target_names.size)
        return report_error(given->diagnostics, name.place, "the strategy drives '%s' of trace '%s' twice", name.text,
                            quantifier->name);
    PUSH(given->target_names, name);
    PUSH(given->property->given->moves, (Move){trace, lit_of(lit_var(target)), lit_not_if(value, lit_negated(target))});
    return true;
}

// Declared prophecies are visible to every move, so what is hidden is a prophecy variable, or a signal, now or some
// steps ahead.
static bool report_peek(const Given *given, Peek peek) {
    const Property *property = given->property;
    const Term *term = formula_term(property->formulas, property->given->reads.items[peek.read]);
    const Quantifier *driven = &property->quantifiers.items[property->given->moves.items[peek.move].trace];
    Name target = given->target_names.items[peek.move];
    if (!term)
        return report_error(given->diagnostics, target.place,
                            "the strategy for '%s' of trace '%s' reads a prophecy variable, which may speak only of "
                            "traces in earlier quantifier blocks",
                            target.text, driven->name);
    bool ahead = term->kind != TERM_SIGNAL;
    while (term->kind != TERM_SIGNAL)
        term = formula_term(property->formulas, term->right);
    const Quantifier *seen = &property->quantifiers.items[term->trace];
    return report_error(given->diagnostics, target.place,
                        "the strategy for '%s' of trace '%s' %s trace '%s', which is %s", target.text, driven->name,
                        ahead ? "looks ahead on" : "reads", seen->name,
                        seen->block > driven->block ? "quantified after it" : "not universal");
}

bool given_check(const Given *given) {
    const Property *property = given->property;
    Peek peek = {0};
    if (strategy_peeks(property, property->given, &peek))
        return report_peek(given, peek);
    uint32_t move = strategy_find_cycle(property, property->given);
    if (move == NO_INDEX)
        return true;
    Name target = given->target_names.items[move];
    return report_error(given->diagnostics, target.place,
                        "the strategy for '%s' depends on its own value in the same step: a combinational cycle",
                        target.text);
}

void given_free(Given *given) {
    table_free(&given->targets);
    RELEASE(given->target_names);
}
