#include "search/targets.h"

#include "circuit/structure.h"
#include "product/claim.h"

enum { MOST_RELATIVES = 6 };

bool trace_sees(const Property *property, TraceIndex trace, TraceIndex other) {
    return other < trace && !property->quantifiers.items[other].existential;
}

static void find_influence(Targets *targets) {
    const Property *property = targets->property;
    Lits formulas = {0};
    PUSH(formulas, targets->claim);
    if (property->given)
        APPEND(formulas, property->given->reads.items, property->given->reads.size);
    bool *part = formula_parts(property->formulas, &formulas);
    targets->matters = NEW(bool *, property->quantifiers.size);
    for (TraceIndex trace = TRACE_FIRST; trace < property->quantifiers.size; trace++) {
        Lits signals = {0};
        EACH (lit, property->formulas->graph->inputs) {
            const Term *term = formula_term(property->formulas, *lit);
            if (part[lit_var(*lit)] && term->kind == TERM_SIGNAL && term->trace == trace)
                PUSH(signals, term->signal);
        }
        targets->matters[trace] =
            circuit_cone(property->quantifiers.items[trace].model->circuit, &signals, CONE_ALL_STEPS);
        RELEASE(signals);
    }
    free(part);
    RELEASE(formulas);
}

static void relate(Target *target, Lit formula) {
    EACH (relative, target->relatives) {
        if (lit_var(*relative) == lit_var(formula))
            return;
    }
    if (target->relatives.size < MOST_RELATIVES && !lit_is_constant(formula))
        PUSH(target->relatives, formula);
}

static void relate_pair(Targets *targets, const Table *numbers, Lit own, Lit other) {
    const Term *term = formula_term(targets->property->formulas, other);
    Var var = lit_var(own);
    uint32_t number = table_find(numbers, &var, sizeof var);
    if (number != NO_INDEX && term && term->kind == TERM_SIGNAL &&
        trace_sees(targets->property, targets->targets.items[number].trace, term->trace))
        relate(&targets->targets.items[number], lit_of(lit_var(other)));
}

Lits targets_equalities(const Targets *targets) {
    const Formulas *formulas = targets->property->formulas;
    bool *part = formula_parts(formulas, &(Lits){(Lit[]){targets->claim}, 1, 1});
    Lits always = {0};
    for (Var var = 1; var <= lit_var(targets->claim); var++) {
        if (part[var] && formula_finally_operand(formulas, lit_of(var)) != LIT_NONE)
            PUSH(always, lit_not(formula_finally_operand(formulas, lit_of(var))));
    }
    Lits pairs = circuit_equalities(formulas->graph, &always);
    RELEASE(always);
    free(part);
    return pairs;
}

// Under a G they leave no choice.
static void relate_equated(Targets *targets, const Table *numbers) {
    Lits pairs = targets_equalities(targets);
    for (uint32_t i = 0; i < pairs.size; i++)
        relate_pair(targets, numbers, pairs.items[i], pairs.items[i ^ 1]);
    RELEASE(pairs);
}

static void relate_compared(Targets *targets, const Table *numbers, const bool *part) {
    for (Var var = 1; var <= lit_var(targets->claim); var++) {
        Choice choice;
        if (part[var] && circuit_match_choice(targets->property->formulas->graph, lit_of(var), &choice) &&
            choice.then == lit_not(choice.otherwise)) {
            relate_pair(targets, numbers, choice.condition, choice.then);
            relate_pair(targets, numbers, choice.then, choice.condition);
        }
    }
}

static void form_groups(Targets *targets) {
    Table groups = {0};
    const Model *model = NULL;
    uint64_t *fingerprints = NULL;
    EACH (target, targets->targets) {
        if (model != targets->property->quantifiers.items[target->trace].model) {
            model = targets->property->quantifiers.items[target->trace].model;
            free(fingerprints);
            fingerprints = circuit_input_fingerprints(model->circuit);
        }
        const Node *node = circuit_node(model->circuit, target->signal);
        bool is_loose_input = target->named->word == NO_INDEX && node->kind == NODE_INPUT;
        const uint64_t key[] = {target->trace, target->named->word, is_loose_input ? fingerprints[node->index] : 0};
        target->group = table_add(&groups, key, sizeof key);
    }
    free(fingerprints);
    table_free(&groups);
}

// One that does not matter would be a first guess that no table can see, and so none could undo.
static void relate_namesakes(const Targets *targets, Target *target) {
    const Property *property = targets->property;
    for (TraceIndex other = target->trace; other--;) {
        const Model *model = property->quantifiers.items[other].model;
        uint32_t index = model_find(model, target->named->name);
        if (trace_sees(property, target->trace, other) && index != NO_INDEX &&
            model->signals.items[index].bits.size == 1 &&
            targets->matters[other][lit_var(model->signals.items[index].bits.items[0])])
            relate(target, formula_signal(property->formulas, other, model->signals.items[index].bits.items[0]));
    }
}

Targets targets_find(const Property *property) {
    Targets targets = {.property = property, .claim = claim_body(property)};
    find_influence(&targets);
    Table numbers = {0}; // by variable of the target's formula
    Moves open = strategy_open_targets(property, property->given);
    EACH (move, open) {
        if (!targets.matters[move->trace][lit_var(move->target)])
            continue;
        const Model *model = property->quantifiers.items[move->trace].model;
        PUSH(targets.targets, (Target){move->trace, move->target, model_leaf_signal(model, move->target), 0, {0}});
        Var var = lit_var(formula_signal(property->formulas, move->trace, move->target));
        table_add(&numbers, &var, sizeof var);
    }
    bool *part = formula_parts(property->formulas, &(Lits){&targets.claim, 1, 1});
    relate_equated(&targets, &numbers);
    EACH (target, targets.targets)
        relate_namesakes(&targets, target);
    relate_compared(&targets, &numbers, part);
    form_groups(&targets);
    free(part);
    RELEASE(open);
    table_free(&numbers);
    return targets;
}

void targets_free(Targets *targets) {
    EACH (target, targets->targets)
        RELEASE(target->relatives);
    RELEASE(targets->targets);
    for (uint32_t trace = 0; trace < targets->property->quantifiers.size; trace++)
        free(targets->matters[trace]);
    free(targets->matters);
}

Strategy *targets_assemble(const Targets *targets, const Strategy *found) {
    Strategy *strategy = strategy_new();
    strategy_include(strategy, targets->property->given, targets->property->formulas, NULL);
    strategy_include(strategy, found, targets->property->formulas, NULL);
    strategy_complete(strategy, targets->property);
    return strategy;
}

Strategy *targets_first_guesses(const Targets *targets) {
    Strategy *found = strategy_new();
    EACH (target, targets->targets)
        PUSH(found->moves, (Move){target->trace, target->signal, strategy_read(found, target_guess(target))});
    Strategy *strategy = targets_assemble(targets, found);
    strategy_free(found);
    return strategy;
}
