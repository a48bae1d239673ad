// Path checking (Markey and Schnoebelen, "Model checking a path", CONCUR 2003): each subformula gets a value at each
// step, from the leaves up, and the loop is unrolled for as long as past operators need to settle. Values are Kleene's
// three, so a definite answer holds for whatever the unknown signals are.
#include "evidence/evaluate.h"

static Truth value_at(const Evaluation *evaluation, Lit lit, uint32_t step) {
    return truth_not_if((Truth)evaluation->values[lit_var(lit)][step], lit_negated(lit));
}

static uint32_t past_depth(const Formulas *formulas, const bool *part) {
    uint32_t deepest = 0;
    uint32_t *depths = NEW(uint32_t, formulas->graph->nodes.size);
    for (Var var = 1; var < formulas->graph->nodes.size; var++) {
        const Node *node = &formulas->graph->nodes.items[var];
        const Term *term = formula_term(formulas, lit_of(var));
        if (part[var] && !term)
            depths[var] = MAX(depths[lit_var(node->left)], depths[lit_var(node->right)]);
        else if (part[var])
            depths[var] = MAX(depths[lit_var(term->left)], depths[lit_var(term->right)]) +
                          (term->kind == TERM_YESTERDAY || term->kind == TERM_SINCE);
        deepest = MAX(deepest, depths[var]);
    }
    free(depths);
    return deepest;
}

// One step of an until or a since, given its value at the neighbouring step.
static Truth extend(const Evaluation *evaluation, const Term *term, uint32_t step, Truth neighbour) {
    return truth_or(value_at(evaluation, term->right, step),
                    truth_and(value_at(evaluation, term->left, step), neighbour));
}

// One pass backwards through the loop settles its first step; a second one settles everything.
static void evaluate_until(const Evaluation *evaluation, const Term *term, Truth endless, uint8_t *values) {
    Truth value = endless;
    for (uint32_t step = evaluation->length; step-- > evaluation->loop;)
        value = extend(evaluation, term, step, value);
    for (uint32_t step = evaluation->length; step--;)
        values[step] = (uint8_t)(value = extend(evaluation, term, step, value));
}

static Truth term_value(const Evaluation *evaluation, const Term *term, const Timeline *timeline, uint32_t step,
                        Truth before) {
    switch (term->kind) {
    case TERM_SIGNAL:
        return timeline_value(timeline, term->trace, term->signal, step);
    case TERM_NEXT:
        return value_at(evaluation, term->right, lasso_step(step + 1, evaluation->loop, evaluation->length));
    case TERM_YESTERDAY:
        return step ? value_at(evaluation, term->right, step - 1) : TRUTH_NO;
    default:
        assert(term->kind == TERM_SINCE);
        return extend(evaluation, term, step, before);
    }
}

// `endless` is the value of an until that waits for ever.
static Evaluation evaluate(const Formulas *formulas, const Lits *roots, const Timeline *timeline, Truth endless) {
    bool *part = formula_parts(formulas, roots);
    uint32_t loop = MIN(timeline->loop, timeline->length);
    uint32_t length = MAX(timeline->length, loop + 1);
    uint64_t unrolled = (uint64_t)past_depth(formulas, part) * (length - loop);
    if (unrolled + length > INT32_MAX)
        memory_exhausted();
    Evaluation evaluation = {
        NEW(uint8_t *, formulas->graph->nodes.size), length + (uint32_t)unrolled, loop + (uint32_t)unrolled, {0}};
    evaluation.values[VAR_CONSTANT] = arena_allocate(&evaluation.arena, evaluation.length, 1);
    for (Var var = 1; var < formulas->graph->nodes.size; var++) {
        if (!part[var])
            continue;
        uint8_t *values = evaluation.values[var] = arena_allocate(&evaluation.arena, evaluation.length, 1);
        const Node *node = &formulas->graph->nodes.items[var];
        const Term *term = formula_term(formulas, lit_of(var));
        if (term && term->kind == TERM_UNTIL) {
            evaluate_until(&evaluation, term, endless, values);
            continue;
        }
        Truth value = TRUTH_NO;
        for (uint32_t step = 0; step < evaluation.length; step++) {
            value = term ? term_value(&evaluation, term, timeline, step, value)
                         : truth_and(value_at(&evaluation, node->left, step), value_at(&evaluation, node->right, step));
            values[step] = (uint8_t)value;
        }
    }
    free(part);
    return evaluation;
}

Evaluation evaluation_new(const Formulas *formulas, const Lits *roots, const Timeline *timeline) {
    return evaluate(formulas, roots, timeline, TRUTH_NO);
}

void evaluation_free(Evaluation *evaluation) {
    arena_free(&evaluation->arena);
    free(evaluation->values);
}

Truth evaluation_at(const Evaluation *evaluation, Lit formula, uint32_t step) {
    return value_at(evaluation, formula, lasso_step(step, evaluation->loop, evaluation->length));
}

static Truth first_value(const Formulas *formulas, Lit formula, const Timeline *timeline, Truth endless) {
    Evaluation evaluation = evaluate(formulas, &(Lits){&formula, 1, 1}, timeline, endless);
    Truth value = value_at(&evaluation, formula, 0);
    evaluation_free(&evaluation);
    return value;
}

Truth evaluate_on_timeline(const Formulas *formulas, Lit formula, const Timeline *timeline) {
    return first_value(formulas, formula, timeline, TRUTH_NO);
}

bool prefix_decides(const Formulas *formulas, Lit formula, const Timeline *timeline) {
    return first_value(formulas, formula, timeline, TRUTH_MAYBE) != TRUTH_MAYBE;
}
