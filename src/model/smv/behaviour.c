// Evaluates the assignments, the DEFINEs and the conditions. A constraint gives way wherever it has no value, so that
// the run to a fault is never cut off by the fault itself.
#include "circuit/structure.h"
#include "model/smv/translator.h"

static bool evaluate_in_one_step(Translator *translator, Closure closure, Value *value) {
    return smv_evaluate(translator, closure, false, value) &&
           (!value->reads_next || report_error(translator->diagnostics, closure.phrase.place,
                                               "this uses next(), which only TRANS and next assignments may do"));
}

static void require(Translator *translator, Lit lit, Hazard hazard, bool initially) {
    smv_hazard_use(translator, hazard, initially ? translator->first : LIT_TRUE);
    translator->has_initial_hazard |= initially && hazard;
    Lits *list = initially ? &translator->initial : &translator->draft->constraints;
    PUSH(*list, circuit_or(translator->draft, lit, hazard_strikes(translator, hazard)));
}

static void record_init_reads(Translator *translator, uint32_t index, const Value *value) {
    Lits bits = smv_set_bits(translator, value);
    Lit *kept = ALLOCATE(translator, Lit, bits.size);
    for (uint32_t i = 0; i < bits.size; i++)
        kept[i] = bits.items[i];
    translator->variables.items[index].init_reads = kept;
    translator->variables.items[index].init_read_count = bits.size;
    RELEASE(bits);
}

static bool translate_init(Translator *translator, uint32_t index, Closure closure) {
    Value value = {0};
    Hazard outside = HAZARD_NONE;
    if (!evaluate_in_one_step(translator, closure, &value) ||
        !smv_check_assigned(translator, index, &value, closure.phrase.place, &outside))
        return false;
    record_init_reads(translator, index, &value);
    Word word = smv_domain_decode(translator, translator->variables.items[index].domain,
                                  smv_free_leaves(translator, index, STEP_NOW));
    require(translator, smv_set_has(translator, &value, word), smv_hazard_join(translator, value.hazard, outside),
            true);
    return true;
}

static bool translate_variable(Translator *translator, uint32_t index) {
    Variable variable = translator->variables.items[index];
    if (assignment_of(&variable, ITEM_ASSIGN_ALWAYS))
        return smv_evaluate_entity(translator, variable.entity, STEP_NOW);
    const Closure *init = assignment_of(&variable, ITEM_ASSIGN_INIT);
    if (init && !translate_init(translator, index, *init))
        return false;
    if (assignment_of(&variable, ITEM_ASSIGN_NEXT))
        return smv_evaluate_entity(translator, variable.entity, STEP_NEXT);
    smv_free_leaves(translator, index, init || variable.section == ITEM_FROZENVAR ? STEP_NEXT : STEP_NOW);
    return true;
}

static bool check_free_of_inputs(Translator *translator, Lit lit, Place place) {
    bool *read = circuit_cone(translator->draft, &(Lits){&lit, 1, 1}, CONE_SAME_STEP);
    const char *input = NULL;
    EACH (variable, translator->variables)
        for (uint32_t i = 0; variable->section == ITEM_IVAR && i < variable->domain->leaf_count; i++)
            input = read[lit_var(variable->leaves[i])] ? variable->name : input;
    free(read);
    return !input || report_error(translator->diagnostics, place, "'%s' is an IVAR, which INIT cannot read", input);
}

static bool translate_condition(Translator *translator, const Item *item, uint32_t scope) {
    Closure closure = {item->body, scope};
    Value value = {0};
    Lit lit = LIT_FALSE;
    bool ok = item->kind == ITEM_TRANS ? smv_evaluate(translator, closure, false, &value)
                                       : evaluate_in_one_step(translator, closure, &value);
    if (!ok || !smv_as_boolean(translator, &value, &lit) ||
        (item->kind == ITEM_INIT && !check_free_of_inputs(translator, lit, item->place)))
        return false;
    if (item->kind == ITEM_FAIRNESS) {
        smv_hazard_use(translator, value.hazard, LIT_TRUE);
        PUSH(translator->draft->fairness, lit);
    } else {
        require(translator, lit, value.hazard, item->kind == ITEM_INIT);
    }
    return true;
}

// Formulas read the value of a DEFINE, also if it is only another name of a variable.
static bool translate_define(Translator *translator, uint32_t entity) {
    if (!smv_evaluate_entity(translator, entity, STEP_NOW))
        return false;
    Value *value = ALLOCATE(translator, Value, 1);
    *value = *translator->entities.items[entity].values[STEP_NOW];
    if (value->kind == VALUE_NAME && translator->entities.items[value->referents[0].entity].kind == ENTITY_VARIABLE &&
        !smv_dereference(translator, STEP_NOW, value))
        return false;
    assert(!translator->missing.size);
    translator->entities.items[entity].values[STEP_NOW] = value;
    return true;
}

bool smv_translate(Translator *translator) {
    bool ok = true;
    for (uint32_t i = 0, declared = translator->variables.size; ok && i < declared; i++)
        ok = translate_variable(translator, i);
    ok = ok && smv_check_first_values(translator);
    EACH (instance, translator->instances)
        EACH (item, instance->module->items)
            if (smv_role(item->kind) == ROLE_CONDITION)
                ok = ok && translate_condition(translator, item, instance->scope);
    for (uint32_t i = 0; ok && i < translator->entities.size; i++)
        if (translator->entities.items[i].kind == ENTITY_DEFINE)
            ok = translate_define(translator, i);
    smv_hazards_settle(translator);
    return ok;
}
