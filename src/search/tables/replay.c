// Prepares what every lost play is replayed on: the copies without a monitor, and the parts of the claim that depend on
// the existential traces.
#include "search/tables/tables.h"

static void operands_of(const Formulas *formulas, Var var, Var operands[2]) {
    const Term *term = formula_term(formulas, lit_of(var));
    operands[0] = lit_var(term ? term->left : formulas->graph->nodes.items[var].left);
    operands[1] = lit_var(term ? term->right : formulas->graph->nodes.items[var].right);
}

static void mark_own_parts(Replay *replay) {
    const Property *property = replay->targets->property;
    for (Var var = 1; var <= lit_var(replay->targets->claim); var++) {
        const Term *term = formula_term(property->formulas, lit_of(var));
        Var operands[2];
        operands_of(property->formulas, var, operands);
        replay->own[var] = term && term->kind == TERM_SIGNAL
                               ? replay->part[var] && property->quantifiers.items[term->trace].existential
                               : replay->own[operands[0]] || replay->own[operands[1]];
    }
}

// Keeps in `part` only what lies above the largest parts of the present and the largest foreign ones, and those.
static Lits find_largest_parts(Replay *replay) {
    Formulas *formulas = replay->targets->property->formulas;
    Var root = lit_var(replay->targets->claim);
    memset(replay->part, false, root);
    Lits present = {0};
    for (Var var = root; var != VAR_CONSTANT; var--) {
        const Term *term = formula_term(formulas, lit_of(var));
        if (!replay->part[var])
            continue;
        if (!replay->own[var]) {
            PUSH(replay->foreign, lit_of(var));
        } else if (formula_horizon(formulas, lit_of(var)) == 0) {
            PUSH(present, lit_of(var));
        } else {
            Var operands[2];
            operands_of(formulas, var, operands);
            replay->part[operands[0]] = replay->part[operands[1]] = true;
            replay->can_close &= !term || term->kind == TERM_NEXT || term->kind == TERM_UNTIL;
        }
    }
    return present;
}

Replay replay_new(const Targets *targets) {
    const Property *property = targets->property;
    Lit claim = targets->claim;
    Replay replay = {.targets = targets,
                     .part = formula_parts(property->formulas, &(Lits){&claim, 1, 1}),
                     .own = NEW(bool, property->formulas->graph->nodes.size),
                     .can_close = true};
    mark_own_parts(&replay);
    Lits observed = find_largest_parts(&replay);
    if (property->given)
        APPEND(observed, property->given->reads.items, property->given->reads.size);
    Lits images = {0};
    replay.product = product_compose(property, property->given, LIT_TRUE, &observed, &images);
    EXTEND(replay.images, property->formulas->graph->nodes.size, LIT_NONE);
    for (uint32_t i = 0; i < observed.size; i++)
        replay.images.items[lit_var(observed.items[i])] = images.items[i];
    RELEASE(observed);
    RELEASE(images);
    return replay;
}

void replay_free(Replay *replay) {
    product_free(&replay->product);
    free(replay->part);
    free(replay->own);
    RELEASE(replay->images);
    RELEASE(replay->foreign);
}
