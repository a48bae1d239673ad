#include "logic/formula.h"

#include "circuit/copy.h"

Formulas *formulas_new(void) {
    Formulas *formulas = NEW(Formulas, 1);
    formulas->graph = circuit_new();
    return formulas;
}

void formulas_free(Formulas *formulas) {
    if (!formulas)
        return;
    circuit_free(formulas->graph);
    RELEASE(formulas->terms);
    table_free(&formulas->known_terms);
    RELEASE(formulas->horizons);
    free(formulas);
}

const Term *formula_term(const Formulas *formulas, Lit lit) {
    const Node *node = circuit_node(formulas->graph, lit);
    return node->kind == NODE_INPUT ? &formulas->terms.items[node->index] : NULL;
}

static Lit add_term(Formulas *formulas, Term term) {
    uint32_t index = table_add(&formulas->known_terms, &term, sizeof term);
    if (index == formulas->terms.size) {
        PUSH(formulas->terms, term);
        circuit_add_input(formulas->graph);
    }
    return formulas->graph->inputs.items[index];
}

Lit formula_signal(Formulas *formulas, TraceIndex trace, Lit signal) {
    if (lit_is_constant(signal))
        return signal;
    Term term = {.kind = TERM_SIGNAL, .trace = trace, .signal = lit_of(lit_var(signal))};
    return lit_not_if(add_term(formulas, term), lit_negated(signal));
}

Lit formula_prophecy(Formulas *formulas, Lit definition) {
    if (lit_is_constant(definition))
        return definition;
    return add_term(formulas, (Term){.kind = TERM_PROPHECY, .right = definition});
}

Lit formula_next(Formulas *formulas, Lit operand) {
    if (lit_is_constant(operand))
        return operand;
    Term term = {.kind = TERM_NEXT, .right = lit_of(lit_var(operand))};
    return lit_not_if(add_term(formulas, term), lit_negated(operand));
}

Lit formula_finally_operand(const Formulas *formulas, Lit lit) {
    const Term *term = formula_term(formulas, lit);
    return term && !lit_negated(lit) && term->kind == TERM_UNTIL && term->left == LIT_TRUE ? term->right : LIT_NONE;
}

// Whether `lit` is F p or G F p, which hold now if they hold at any later step.
static bool is_eventuality(const Formulas *formulas, Lit lit) {
    Lit avoided = formula_finally_operand(formulas, lit_not(lit));
    return formula_finally_operand(formulas, avoided == LIT_NONE ? lit : lit_not(avoided)) != LIT_NONE;
}

Lit formula_until(Formulas *formulas, Lit left, Lit right) {
    if (lit_is_constant(right) || left == LIT_FALSE || left == right || is_eventuality(formulas, right))
        return right;
    if (left == lit_not(right))
        left = LIT_TRUE;
    return add_term(formulas, (Term){.kind = TERM_UNTIL, .left = left, .right = right});
}

Lit formula_release(Formulas *formulas, Lit left, Lit right) {
    return lit_not(formula_until(formulas, lit_not(left), lit_not(right)));
}

Lit formula_weak_until(Formulas *formulas, Lit left, Lit right) {
    return formula_release(formulas, right, circuit_or(formulas->graph, left, right));
}

Lit formula_finally(Formulas *formulas, Lit operand) { return formula_until(formulas, LIT_TRUE, operand); }

Lit formula_globally(Formulas *formulas, Lit operand) { return formula_release(formulas, LIT_FALSE, operand); }

Lit formula_yesterday(Formulas *formulas, Lit operand) {
    return operand == LIT_FALSE ? LIT_FALSE : add_term(formulas, (Term){.kind = TERM_YESTERDAY, .right = operand});
}

Lit formula_since(Formulas *formulas, Lit left, Lit right) {
    if (lit_is_constant(right) || left == LIT_FALSE || left == right)
        return right;
    return add_term(formulas, (Term){.kind = TERM_SINCE, .left = left, .right = right});
}

Lit formula_once(Formulas *formulas, Lit operand) { return formula_since(formulas, LIT_TRUE, operand); }

Lit formula_historically(Formulas *formulas, Lit operand) { return lit_not(formula_once(formulas, lit_not(operand))); }

static uint8_t next_horizon(const Formulas *formulas) {
    const uint8_t *known = formulas->horizons.items;
    Lit lit = lit_of((Var)formulas->horizons.size);
    const Node *node = circuit_node(formulas->graph, lit);
    const Term *term = formula_term(formulas, lit);
    if (node->kind == NODE_GATE)
        return MAX(known[lit_var(node->left)], known[lit_var(node->right)]);
    if (!term || term->kind == TERM_SIGNAL || term->kind == TERM_PROPHECY)
        return 0;
    if (term->kind == TERM_NEXT)
        return (uint8_t)MIN(known[lit_var(term->right)] + 1, HORIZON_FAR);
    return term->kind == TERM_UNTIL || known[lit_var(term->left)] || known[lit_var(term->right)] ? HORIZON_FAR : 0;
}

uint32_t formula_horizon(Formulas *formulas, Lit lit) {
    while (formulas->horizons.size <= lit_var(lit))
        PUSH(formulas->horizons, next_horizon(formulas));
    return formulas->horizons.items[lit_var(lit)];
}

bool *formula_parts(const Formulas *formulas, const Lits *roots) {
    const Circuit *graph = formulas->graph;
    bool *part = NEW(bool, graph->nodes.size);
    EACH (root, *roots)
        part[lit_var(*root)] = true;
    for (Var var = (Var)graph->nodes.size; --var;) {
        if (!part[var])
            continue;
        const Node *node = &graph->nodes.items[var];
        const Term *term = formula_term(formulas, lit_of(var));
        if (!term)
            part[lit_var(node->left)] = part[lit_var(node->right)] = true;
        else if (term->kind != TERM_PROPHECY)
            part[lit_var(term->left)] = part[lit_var(term->right)] = true;
    }
    return part;
}

static Lit transfer_term(Formulas *to, Term term, Copy *copy) {
    assert(term.kind != TERM_PROPHECY);
    Lit left = copy_lit(copy, term.left);
    Lit right = copy_lit(copy, term.right);
    if (term.kind == TERM_NEXT || term.kind == TERM_YESTERDAY)
        return term.kind == TERM_NEXT ? formula_next(to, right) : formula_yesterday(to, right);
    return term.kind == TERM_UNTIL ? formula_until(to, left, right) : formula_since(to, left, right);
}

Lit formula_transfer(const Formulas *from, Lit formula, Formulas *to, SignalMap *map, void *data) {
    bool *part = formula_parts(from, &(Lits){&formula, 1, 1});
    Copy copy = copy_begin(from->graph, to->graph);
    for (Var var = 1; var <= lit_var(formula); var++) {
        const Term *term = formula_term(from, lit_of(var));
        if (part[var] && term)
            copy_bind(&copy, lit_of(var),
                      term->kind == TERM_SIGNAL ? map(data, term->trace, term->signal)
                                                : transfer_term(to, *term, &copy));
    }
    Lit result = copy_lit(&copy, formula);
    copy_free(&copy);
    free(part);
    return result;
}

typedef struct {
    Formulas *formulas;
    const TraceIndex *renamed;
} Renaming;

static Lit rename_signal(void *data, TraceIndex trace, Lit signal) {
    const Renaming *renaming = data;
    return formula_signal(renaming->formulas, renaming->renamed[trace], signal);
}

Lit formula_rename(Formulas *formulas, Lit formula, const TraceIndex *renamed) {
    return formula_transfer(formulas, formula, formulas, rename_signal, &(Renaming){formulas, renamed});
}
