// Variables, the hidden ones that make their choices, and what is assigned to them.
#include "model/smv/translator.h"

uint32_t smv_add_variable(Translator *translator, const char *name, const Domain *domain, ItemKind section) {
    PUSH(translator->variables,
         (Variable){.name = name, .domain = domain, .section = section, .entity = NO_INDEX, .choice = NO_INDEX});
    return translator->variables.size - 1;
}

static uint32_t add_hidden(Translator *translator, uint32_t owner, const char *suffix, const Domain *domain) {
    Text *name = &translator->scratch;
    name->size = 0;
    text_print(name, "%s.%s", translator->variables.items[owner].name, suffix);
    return smv_add_variable(translator, arena_string(&translator->arithmetic.arena, name->items, name->size), domain,
                            ITEM_VAR);
}

static const Lit *present_leaves(Translator *translator, uint32_t index) {
    Variable *variable = &translator->variables.items[index];
    if (!variable->leaves) {
        Lit *leaves = ALLOCATE(translator, Lit, variable->domain->leaf_count);
        for (uint32_t i = 0; i < variable->domain->leaf_count; i++)
            leaves[i] = circuit_add_input(translator->draft);
        variable->leaves = leaves;
    }
    return variable->leaves;
}

const Lit *smv_free_leaves(Translator *translator, uint32_t variable, Step step) {
    const Lit *leaves = present_leaves(translator, variable);
    if (step == STEP_NOW)
        return leaves;
    Variable known = translator->variables.items[variable];
    if (known.next)
        return known.next;
    if (known.section != ITEM_FROZENVAR)
        leaves = present_leaves(translator, add_hidden(translator, variable, "next", known.domain));
    return translator->variables.items[variable].next = leaves;
}

bool smv_check_assigned(Translator *translator, uint32_t variable, const Value *value, Place place, Hazard *outside) {
    const Variable *assigned = &translator->variables.items[variable];
    Type type = assigned->domain->type;
    if (!smv_unify(translator, &type, value))
        return false;
    if (type.kind == TYPE_SYMBOLIC && value->kind == VALUE_SCALAR && value->type.kind == TYPE_INTEGER &&
        value->word.width > SYMBOL_BIT + 1)
        return smv_mistyped(translator, value, "a symbolic value or an integer of at most 32 bits");
    Text *message = &translator->scratch;
    message->size = 0;
    text_print(message, "'%s' is assigned a value out of its range", assigned->name);
    // Where the value is undefined, that is the fault to report.
    Lit fine = circuit_or(translator->draft, smv_set_fits(translator, value, assigned->domain),
                          hazard_strikes(translator, value->hazard));
    *outside = smv_hazard(translator, lit_not(fine), place,
                          arena_string(&translator->arithmetic.arena, message->items, message->size));
    return true;
}

// With a plain assignment the choice is a variable that may have to be known a step ahead.
static bool pick(Translator *translator, uint32_t variable, Step step, Value *value) {
    uint32_t bits = translator->sets.items[value->set].choice_bits;
    uint32_t choice = translator->variables.items[variable].choice;
    if (bits && choice == NO_INDEX) {
        choice =
            add_hidden(translator, variable, "choice", smv_domain_of_word(translator, (Type){TYPE_UNSIGNED, bits}));
        translator->variables.items[variable].choice = choice;
    }
    if (bits && bits > translator->variables.items[choice].domain->leaf_count)
        return report_error(translator->diagnostics, value->place, "a set from an array is not supported here");
    value->word = smv_set_pick(translator, value, bits ? smv_free_leaves(translator, choice, step) : NULL);
    value->kind = VALUE_SCALAR;
    return true;
}

// The value is not cut down to the variable's bits, so that a constraint that reads it cannot hide a fault.
bool smv_assign(Translator *translator, uint32_t variable, Step step, Value *value) {
    Variable assigned = translator->variables.items[variable];
    const Closure *plain = assignment_of(&assigned, ITEM_ASSIGN_ALWAYS);
    Place place = (plain ? plain : assignment_of(&assigned, ITEM_ASSIGN_NEXT))->phrase.place;
    if (plain && step == STEP_NOW && value->reads_next)
        return report_error(translator->diagnostics, place, "a plain assignment cannot use next()");
    if (value->kind == VALUE_SET && !pick(translator, variable, plain ? step : STEP_NOW, value))
        return false;
    Hazard outside = HAZARD_NONE;
    if (!smv_check_assigned(translator, variable, value, place, &outside))
        return false;
    value->type = assigned.domain->type;
    if (value->type.kind == TYPE_BOOLEAN && !word_is_bit(value->word)) {
        value->word = smv_boolean(translator, value->word.bits[0]).word;
        value->hazard = smv_hazard_join(translator, value->hazard, outside);
    }
    if (!plain || step == STEP_NOW)
        smv_hazard_use(translator, smv_hazard_join(translator, value->hazard, outside), LIT_TRUE);
    if (!plain) {
        present_leaves(translator, variable);
        translator->variables.items[variable].next = smv_domain_encode(translator, assigned.domain, value->word);
    }
    return true;
}
