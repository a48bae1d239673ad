#include "logic/compile.h"

Compiler compiler_begin(const Property *property, Strategy *strategy) {
    Compiler compiler = {property, strategy, copy_begin(property->formulas->graph, strategy->circuit),
                         NEW(Copy, property->quantifiers.size)};
    for (uint32_t trace = 0; trace < property->quantifiers.size; trace++)
        compiler.copies[trace] = copy_begin(property->quantifiers.items[trace].model->circuit, strategy->circuit);
    return compiler;
}

void compiler_end(Compiler *compiler) {
    for (uint32_t trace = 0; trace < compiler->property->quantifiers.size; trace++)
        copy_free(&compiler->copies[trace]);
    free(compiler->copies);
    copy_free(&compiler->values);
}

// An until is the one solution of its recurrence that is false where its right operand never comes.
static Lit compile_term(Compiler *compiler, Term term) {
    Strategy *strategy = compiler->strategy;
    Circuit *circuit = strategy->circuit;
    if (term.kind == TERM_SIGNAL)
        return strategy_compute(strategy, compiler->property->formulas, (Sense){term.trace, term.signal, 0, NO_INDEX},
                                &compiler->copies[term.trace]);
    Lit left = copy_lit(&compiler->values, term.left);
    Lit right = copy_lit(&compiler->values, term.right);
    if (term.kind == TERM_YESTERDAY)
        return circuit_delay(circuit, right, RESET_ZERO);
    if (term.kind == TERM_NEXT)
        return strategy_foretell(strategy, right, false);
    if (term.kind == TERM_SINCE) {
        Lit before = circuit_add_latch(circuit, RESET_ZERO);
        Lit now = circuit_or(circuit, right, circuit_and(circuit, left, before));
        circuit_set_next(circuit, before, now);
        return now;
    }
    Lit comes = strategy_foretell(strategy, right, true);
    if (left == LIT_TRUE)
        return comes;
    Lit later = strategy_foretell(strategy, LIT_FALSE, false);
    Lit now = circuit_and(circuit, comes, circuit_or(circuit, right, circuit_and(circuit, left, later)));
    LAST(strategy->variables).subject = now;
    return now;
}

Lit compile_formula(Compiler *compiler, Lit formula) {
    Formulas *formulas = compiler->property->formulas;
    bool *part = formula_parts(formulas, &(Lits){&formula, 1, 1});
    for (Var var = 1; var <= lit_var(formula); var++) {
        const Term *term = formula_term(formulas, lit_of(var));
        if (part[var] && term && copy_image(&compiler->values, lit_of(var)) == LIT_NONE)
            copy_bind(&compiler->values, lit_of(var), compile_term(compiler, *term));
    }
    free(part);
    return copy_lit(&compiler->values, formula);
}
