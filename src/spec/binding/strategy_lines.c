// A strategy from `strategy` lines. Their values are bound as formulas about the past, which then become a circuit.
#include "logic/monitor.h"
#include "spec/binding/given_strategy.h"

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

static bool add_moves(Given *given, const Assignments *assignments) {
    Formulas *formulas = given->property->formulas;
    Strategy *strategy = given->property->given;
    Copy values = copy_begin(formulas->graph, strategy->circuit);
    bool *needed = formula_parts(formulas, &assignments->values);
    EACH (lit, formulas->graph->inputs) {
        TermKind kind = formula_term(formulas, *lit)->kind;
        if (needed[lit_var(*lit)] && (kind == TERM_SIGNAL || kind == TERM_PROPHECY))
            copy_bind(&values, *lit, strategy_read(strategy, *lit));
    }
    monitor_past(formulas, &assignments->values, &values);
    bool ok = true;
    for (uint32_t i = 0; ok && i < assignments->targets.size; i++) {
        const Target *target = &assignments->targets.items[i];
        ok = given_add_move(given, target->trace, target->target, copy_lit(&values, assignments->values.items[i]),
                            target->name);
    }
    copy_free(&values);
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
