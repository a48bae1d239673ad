// Reads off the formula what it demands of one existential trace. These are hints: a demand that the formula makes only
// under a condition, or not at all, leads at worst to a strategy that loses.
#include "circuit/structure.h"
#include "search/equations/equations.h"

// By variable of the formulas: whether it is a Boolean combination of signals that the trace sees.
static bool *visible_formulas(const Targets *targets, TraceIndex trace) {
    const Formulas *formulas = targets->property->formulas;
    bool *visible = NEW(bool, formulas->graph->nodes.size);
    visible[VAR_CONSTANT] = true;
    for (Var var = 1; var <= lit_var(targets->claim); var++) {
        const Term *term = formula_term(formulas, lit_of(var));
        const Node *node = circuit_node(formulas->graph, lit_of(var));
        visible[var] = term ? term->kind == TERM_SIGNAL && trace_sees(targets->property, trace, term->trace)
                            : visible[lit_var(node->left)] && visible[lit_var(node->right)];
    }
    return visible;
}

static void find_demands(Setting *setting, const Targets *targets) {
    const Property *property = setting->property;
    bool *visible = visible_formulas(targets, setting->trace);
    Lits pairs = targets_equalities(targets);
    for (uint32_t i = 0; i < pairs.size; i++) {
        const Term *own = formula_term(property->formulas, pairs.items[i]);
        Lit wanted = lit_not_if(pairs.items[i ^ 1], lit_negated(pairs.items[i]));
        if (!own || own->kind != TERM_SIGNAL || own->trace != setting->trace || !visible[lit_var(wanted)])
            continue;
        const Term *other = formula_term(property->formulas, wanted);
        Lit *follows = &setting->follows.items[lit_var(own->signal)];
        const Node *node = circuit_node(setting->model, own->signal);
        if (*follows != LIT_NONE)
            *follows = wanted;
        if (*follows != LIT_NONE &&
            (node->kind == NODE_INPUT || circuit_latch(setting->model, own->signal)->next == own->signal)) {
            PUSH(setting->deviating, own->signal);
            continue;
        }
        PUSH(setting->demands, (Demand){own->signal, wanted});
        if (setting->reference == TRACE_NONE && other && other->signal == own->signal && !lit_negated(wanted) &&
            property->quantifiers.items[other->trace].model->circuit == setting->model)
            setting->reference = other->trace;
    }
    RELEASE(pairs);
    free(visible);
}

// `deviating` has all that the formula fixes so far.
static void sort_out_targets(Setting *setting, const Targets *targets) {
    Formulas *formulas = setting->property->formulas;
    bool *is_fixed = NEW(bool, setting->model->nodes.size);
    while (setting->deviating.size)
        is_fixed[lit_var(POP(setting->deviating))] = true;
    EACH (target, targets->targets) {
        if (target->trace != setting->trace)
            continue;
        Lit *follows = &setting->follows.items[lit_var(target->signal)];
        Lit twin =
            setting->reference == TRACE_NONE ? *follows : formula_signal(formulas, setting->reference, target->signal);
        if (is_fixed[lit_var(target->signal)]) {
            APPEND(setting->deviating, &target->signal, *follows != twin);
            continue;
        }
        *follows = twin;
        if (circuit_node(setting->model, target->signal)->kind == NODE_INPUT ||
            circuit_latch(setting->model, target->signal)->next == target->signal)
            PUSH(setting->masks, target->signal);
    }
    const Strategy *given = setting->property->given;
    for (uint32_t i = 0; given && i < given->moves.size; i++)
        APPEND(setting->deviating, &given->moves.items[i].target, given->moves.items[i].trace == setting->trace);
    free(is_fixed);
}

Setting setting_find(const Targets *targets, TraceIndex trace) {
    const Property *property = targets->property;
    Setting setting = {property, trace, property->quantifiers.items[trace].model->circuit, .reference = TRACE_NONE};
    EXTEND(setting.follows, setting.model->nodes.size, LIT_NONE);
    EACH (target, targets->targets) {
        if (target->trace == trace)
            setting.follows.items[lit_var(target->signal)] = target_guess(target);
    }
    find_demands(&setting, targets);
    sort_out_targets(&setting, targets);
    return setting;
}

void setting_free(Setting *setting) {
    RELEASE(setting->demands);
    RELEASE(setting->follows);
    RELEASE(setting->masks);
    RELEASE(setting->deviating);
}
