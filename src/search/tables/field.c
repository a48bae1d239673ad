#include "search/tables/tables.h"

static void operands_of(const Formulas *formulas, Var var, Var operands[2]) {
    const Term *term = formula_term(formulas, lit_of(var));
    operands[0] = lit_var(term ? term->left : formulas->graph->nodes.items[var].left);
    operands[1] = lit_var(term ? term->right : formulas->graph->nodes.items[var].right);
}

static void mark_own_parts(Field *field) {
    const Property *property = field->targets->property;
    for (Var var = 1; var <= lit_var(field->targets->claim); var++) {
        const Term *term = formula_term(property->formulas, lit_of(var));
        Var operands[2];
        operands_of(property->formulas, var, operands);
        field->own[var] = term && term->kind == TERM_SIGNAL
                              ? field->part[var] && property->quantifiers.items[term->trace].existential
                              : field->own[operands[0]] || field->own[operands[1]];
    }
}

// Keeps in `part` only what lies above the largest parts of the present and the largest foreign ones, and those.
static Lits find_largest_parts(Field *field) {
    Formulas *formulas = field->targets->property->formulas;
    Var root = lit_var(field->targets->claim);
    memset(field->part, false, root);
    Lits present = {0};
    for (Var var = root; var != VAR_CONSTANT; var--) {
        const Term *term = formula_term(formulas, lit_of(var));
        if (!field->part[var])
            continue;
        if (!field->own[var]) {
            PUSH(field->foreign, lit_of(var));
        } else if (formula_horizon(formulas, lit_of(var)) == 0) {
            PUSH(present, lit_of(var));
        } else {
            Var operands[2];
            operands_of(formulas, var, operands);
            field->part[operands[0]] = field->part[operands[1]] = true;
            field->can_close &= !term || term->kind == TERM_NEXT || term->kind == TERM_UNTIL;
        }
    }
    return present;
}

Field field_new(const Targets *targets) {
    const Property *property = targets->property;
    Lit claim = targets->claim;
    Field field = {.targets = targets,
                   .part = formula_parts(property->formulas, &(Lits){&claim, 1, 1}),
                   .own = NEW(bool, property->formulas->graph->nodes.size),
                   .can_close = true};
    mark_own_parts(&field);
    Lits observed = find_largest_parts(&field);
    if (property->given)
        APPEND(observed, property->given->reads.items, property->given->reads.size);
    Lits images = {0};
    field.product = product_compose(property, property->given, LIT_TRUE, &observed, &images);
    EXTEND(field.images, property->formulas->graph->nodes.size, LIT_NONE);
    for (uint32_t i = 0; i < observed.size; i++)
        field.images.items[lit_var(observed.items[i])] = images.items[i];
    RELEASE(observed);
    RELEASE(images);
    return field;
}

void field_free(Field *field) {
    product_free(&field->product);
    free(field->part);
    free(field->own);
    RELEASE(field->images);
    RELEASE(field->foreign);
}
