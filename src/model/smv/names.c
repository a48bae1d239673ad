// From names, with their fields and subscripts, to what they stand for.
#include "base/nearest.h"
#include "model/smv/translator.h"

#include <inttypes.h>

typedef ARRAY(Referent) Referents;

static uint32_t intern_scratch(Translator *translator) {
    uint32_t entity = table_add(&translator->names, text_string(&translator->scratch), translator->scratch.size);
    EXTEND(translator->entities, translator->names.keys.size, (Entity){0});
    return entity;
}

uint32_t smv_member(Translator *translator, uint32_t scope, const char *name, size_t length) {
    Key prefix = translator->names.keys.items[scope];
    translator->scratch.size = 0;
    text_append(&translator->scratch, prefix.bytes, prefix.length);
    text_append(&translator->scratch, ".", prefix.length > 0);
    text_append(&translator->scratch, name, length);
    return intern_scratch(translator);
}

uint32_t smv_element(Translator *translator, uint32_t array, int64_t index) {
    translator->scratch.size = 0;
    text_print(&translator->scratch, "%s[%" PRId64 "]", entity_name(translator, array), index);
    return intern_scratch(translator);
}

// Null if it is still missing.
static const Value *known_value(Translator *translator, uint32_t entity, Step step) {
    const Value *value = translator->entities.items[entity].values[step];
    if (!value)
        PUSH(translator->missing, (Demand){entity, step});
    return value;
}

// A parameter or DEFINE that is only another name gives way to that name.
static void add_referent(Translator *translator, Referent referent, Step step, Referents *referents, Value *name) {
    EntityKind kind = translator->entities.items[referent.entity].kind;
    bool has_body = kind == ENTITY_DEFINE || kind == ENTITY_PARAMETER;
    const Value *alias = has_body ? known_value(translator, referent.entity, step) : NULL;
    if (!alias || alias->kind != VALUE_NAME) {
        PUSH(*referents, referent);
        return;
    }
    for (uint32_t i = 0; i < alias->referent_count; i++)
        PUSH(*referents, (Referent){circuit_and(translator->draft, referent.guard, alias->referents[i].guard),
                                    alias->referents[i].entity});
    name->hazard = smv_hazard_join(translator, name->hazard, smv_hazard_if(translator, referent.guard, alias->hazard));
    name->reads_next |= alias->reads_next;
}

// An index out of bounds selects some element. Variables that are declared as `a[0]`, `a[1]` form no array, and take
// only constants.
static bool add_elements(Translator *translator, Referent array, const Value *index, Step step, Referents *referents,
                         Value *name) {
    Range range = index->word.range;
    bool is_constant = range.known && range.low == range.high;
    const Entity *entity = &translator->entities.items[array.entity];
    if (entity->kind != ENTITY_ARRAY && !is_constant)
        return report_error(translator->diagnostics, index->place, "'%s' is no array",
                            entity_name(translator, array.entity));
    Interval bounds = entity->kind == ENTITY_ARRAY ? entity->bounds : (Interval){range.low, range.low};
    Lit outside = circuit_and(translator->draft, array.guard, lit_not(smv_within(translator, index->word, bounds)));
    name->hazard = smv_hazard_join(translator, name->hazard,
                                   smv_hazard(translator, outside, index->place, "this index is out of bounds"));
    if (range.known) {
        bounds.low = MIN(MAX(bounds.low, range.low), bounds.high);
        bounds.high = MAX(MIN(bounds.high, range.high), bounds.low);
    }
    for (int64_t i = bounds.low; i <= bounds.high; i++) {
        Lit guard = circuit_and(translator->draft, array.guard, smv_within(translator, index->word, (Interval){i, i}));
        add_referent(translator, (Referent){guard, smv_element(translator, array.entity, i)}, step, referents, name);
    }
    return true;
}

static bool resolve_part(Translator *translator, const Term *term, Step step, const Value *operands,
                         Referents *referents, Value *name) {
    if (operands[0].kind != VALUE_NAME)
        return smv_mistyped(translator, operands, term->op == OP_FIELD ? "an instance" : "an array");
    name->hazard = operands[0].hazard;
    if (term->op == OP_INDEX) {
        if ((operands[1].kind == VALUE_SET || !type_is_word(operands[1].type)) &&
            !smv_as_integer(translator, &operands[1]))
            return false;
        name->hazard = smv_hazard_join(translator, name->hazard, operands[1].hazard);
    }
    for (uint32_t i = 0; i < operands[0].referent_count; i++) {
        Referent whole = operands[0].referents[i];
        if (term->op == OP_FIELD) {
            whole.entity = smv_member(translator, whole.entity, place_text(term->place), term->place.length);
            add_referent(translator, whole, step, referents, name);
        } else if (!add_elements(translator, whole, &operands[1], step, referents, name)) {
            return false;
        }
    }
    return true;
}

static bool resolve_symbol(Translator *translator, Place place, uint32_t entity, Value *result) {
    uint32_t number = table_find(translator->symbols, place_text(place), place.length);
    *result = scalar_value((Type){TYPE_SYMBOLIC, 0}, smv_number(translator, SYMBOL_BASE + number));
    result->place = place;
    return translator->entities.items[entity].kind == ENTITY_UNDECLARED ||
           report_error(translator->diagnostics, place,
                        "'%.*s' is ambiguous: it is declared, and also a symbolic constant", SPELLING(place));
}

// Releases the list.
static void keep_referents(Translator *translator, Referents *referents, Value *name) {
    Referent *kept = ALLOCATE(translator, Referent, referents->size);
    for (uint32_t i = 0; i < referents->size; i++)
        kept[i] = referents->items[i];
    name->referents = kept;
    name->referent_count = referents->size;
    RELEASE(*referents);
}

bool smv_resolve(Translator *translator, const Term *term, uint32_t scope, Step step, const Value *operands,
                 Value *result) {
    Place place = term->place;
    uint32_t entity = term->op == OP_NAME ? smv_member(translator, scope, place_text(place), place.length) : scope;
    if (term->op == OP_NAME && !term->has_field &&
        table_find(&translator->program->symbols, place_text(place), place.length) != NO_INDEX)
        return resolve_symbol(translator, place, entity, result);
    *result = (Value){.kind = VALUE_NAME, .place = term->count ? operands[0].place : place};
    Referents referents = {0};
    bool ok = !term->count || resolve_part(translator, term, step, operands, &referents, result);
    if (!term->count)
        add_referent(translator, (Referent){LIT_TRUE, entity}, step, &referents, result);
    keep_referents(translator, &referents, result);
    return ok;
}

bool smv_is_array(const Translator *translator, const Value *value) {
    return value->kind == VALUE_NAME && translator->entities.items[value->referents[0].entity].kind == ENTITY_ARRAY;
}

bool smv_choose_array(Translator *translator, const Term *term, const Value *operands, Value *result) {
    *result = (Value){.kind = VALUE_NAME};
    Referents referents = {0};
    Lit undecided = LIT_TRUE;
    bool ok = true;
    for (uint32_t i = 0; ok && i < term->count; i += 2) {
        bool has_guard = i + 1 < term->count;
        const Value *array = &operands[i + has_guard];
        Lit taken = LIT_TRUE;
        ok = (!has_guard || smv_as_boolean(translator, &operands[i], &taken)) &&
             (smv_is_array(translator, array) ||
              report_error(translator->diagnostics, array->place, "an array is needed here, as in the first choice"));
        if (!ok)
            break;
        taken = circuit_and(translator->draft, undecided, taken);
        Hazard own = smv_hazard_join(translator, smv_hazard_if(translator, undecided, operands[i].hazard),
                                     smv_hazard_if(translator, taken, array->hazard));
        result->hazard = smv_hazard_join(translator, result->hazard, own);
        for (const Referent *next = array->referents; next < array->referents + array->referent_count; next++)
            PUSH(referents, (Referent){circuit_and(translator->draft, taken, next->guard), next->entity});
        undecided = circuit_and(translator->draft, undecided, lit_not(taken));
    }
    result->hazard = smv_hazard_join(translator, result->hazard,
                                     smv_hazard(translator, undecided, term->place, "no arm of this case matches"));
    keep_referents(translator, &referents, result);
    return ok;
}

bool smv_report_undeclared(const Translator *translator, uint32_t entity, Place place) {
    Nearest nearest = {.wanted = entity_name(translator, entity)};
    for (uint32_t i = 1; i < translator->entities.size; i++)
        if (translator->entities.items[i].kind != ENTITY_UNDECLARED)
            nearest_offer(&nearest, entity_name(translator, i));
    EACH (symbol, translator->program->symbols.keys)
        nearest_offer(&nearest, symbol->bytes);
    return report_error(translator->diagnostics, place, "'%s' is not declared%s", nearest.wanted,
                        memchr(place_text(place), '-', place.length) ? "; to subtract, put spaces around the '-'"
                                                                     : nearest.hint);
}

// Gives the entity its value unless an expression has to be evaluated for it.
static bool prepare_value(Translator *translator, uint32_t index, Step step, Place place) {
    Entity *entity = &translator->entities.items[index];
    const char *name = entity_name(translator, index);
    if (entity->kind == ENTITY_UNDECLARED)
        return smv_report_undeclared(translator, index, place);
    if (entity->kind == ENTITY_ARRAY || entity->kind == ENTITY_INSTANCE)
        return report_error(translator->diagnostics, place, "'%s' is an %s, not a single value", index ? name : "self",
                            entity->kind == ENTITY_ARRAY ? "array" : "instance");
    if (entity->kind != ENTITY_VARIABLE || entity->values[step])
        return true;
    if (translator->declaring)
        return report_error(translator->diagnostics, place, "'%s' is a variable, where a constant is needed", name);
    const Variable *variable = &translator->variables.items[entity->variable];
    if (step == STEP_NEXT && variable->section == ITEM_IVAR)
        return report_error(translator->diagnostics, place, "'%s' is an IVAR, which cannot stand inside next()", name);
    if (assignment_of(variable, ITEM_ASSIGN_ALWAYS) || (step == STEP_NEXT && assignment_of(variable, ITEM_ASSIGN_NEXT)))
        return true;
    const Domain *domain = variable->domain;
    Value *value = ALLOCATE(translator, Value, 1);
    *value = scalar_value(domain->type,
                          smv_domain_decode(translator, domain, smv_free_leaves(translator, entity->variable, step)));
    entity->values[step] = value;
    return true;
}

bool smv_dereference(Translator *translator, Step step, Value *value) {
    if (value->kind != VALUE_NAME)
        return true;
    Value name = *value;
    for (uint32_t i = 0; i < name.referent_count; i++) {
        if (!prepare_value(translator, name.referents[i].entity, step, name.place))
            return false;
        known_value(translator, name.referents[i].entity, step);
    }
    if (translator->missing.size)
        return true;
    for (uint32_t i = name.referent_count; i--;) {
        const Value *candidate = translator->entities.items[name.referents[i].entity].values[step];
        Type type = i + 1 == name.referent_count ? candidate->type : value->type;
        if (!smv_unify(translator, &type, candidate))
            return false;
        *value = i + 1 == name.referent_count ? *candidate
                                              : smv_choose(translator, name.referents[i].guard, candidate, value);
        value->type = type;
        name.reads_next |= candidate->reads_next;
    }
    value->hazard = smv_hazard_join(translator, name.hazard, value->hazard);
    value->reads_next = name.reads_next;
    value->place = name.place;
    return true;
}
