// Unfolds the instances and arrays into full names, and finds the variable of each assignment.
#include "base/nearest.h"
#include "model/smv/translator.h"

typedef struct {
    Translator *translator;
    bool *open; // by module: whether an instance of it is being declared
    uint32_t depth;
    uint32_t process; // that of the instance being declared
} Unfolder;

bool smv_declare_entity(Translator *translator, uint32_t index, Entity entity) {
    Entity *known = &translator->entities.items[index];
    const char *name = entity_name(translator, index);
    if (index > SMV_NAME_LIMIT)
        return report_error(translator->diagnostics, entity.place, "the model has more names than the limit of %d",
                            SMV_NAME_LIMIT);
    if (known->kind == ENTITY_DEFINE && entity.kind == ENTITY_VARIABLE && !known->started[STEP_NOW])
        report_warning(translator->diagnostics, known->place,
                       "'%s' is also declared as a variable, so this DEFINE is ignored", name);
    else if (known->kind != ENTITY_UNDECLARED)
        return report_error(translator->diagnostics, entity.place, "'%s' is declared twice", name);
    *known = entity;
    return true;
}

static bool evaluate_constant(Translator *translator, Closure closure, int64_t low, int64_t high, int64_t *number) {
    Value value = {0};
    return smv_evaluate(translator, closure, false, &value) && smv_as_constant(translator, &value, low, high, number);
}

static bool evaluate_bounds(Translator *translator, const TypeSyntax *type, uint32_t scope, Interval *bounds) {
    const Phrase *phrases = type->phrases.items;
    return evaluate_constant(translator, (Closure){phrases[0], scope}, -SYMBOL_BASE, SYMBOL_BASE - 1, &bounds->low) &&
           evaluate_constant(translator, (Closure){phrases[1], scope}, bounds->low, SYMBOL_BASE - 1, &bounds->high);
}

static const Domain *enumerate(Translator *translator, const TypeSyntax *syntax, uint32_t scope) {
    Interval *members = ALLOCATE(translator, Interval, syntax->phrases.size);
    Type type = {0};
    for (uint32_t i = 0; i < syntax->phrases.size; i++) {
        Value value = {0};
        if (!smv_evaluate(translator, (Closure){syntax->phrases.items[i], scope}, false, &value))
            return NULL;
        if (value.kind == VALUE_SCALAR && (value.type.kind == TYPE_BOOLEAN || value.type.kind == TYPE_SYMBOLIC))
            members[i].low = value.word.range.low;
        else if (!smv_as_constant(translator, &value, -SYMBOL_BASE, SYMBOL_BASE - 1, &members[i].low))
            return NULL;
        members[i].high = members[i].low;
        type = i ? type : value.type;
        if (!smv_unify(translator, &type, &value))
            return NULL;
    }
    return smv_domain_of_values(translator, type.kind, members, syntax->phrases.size);
}

// Null after an error.
static const Domain *domain_of(Translator *translator, const TypeSyntax *type, uint32_t scope) {
    if (type->form == FORM_ENUMERATION)
        return enumerate(translator, type, scope);
    if (type->form == FORM_SIGNED || type->form == FORM_UNSIGNED) {
        int64_t width = 0;
        if (!evaluate_constant(translator, (Closure){type->phrases.items[0], scope}, 1, SMV_WORD_LIMIT, &width))
            return NULL;
        return smv_domain_of_word(translator,
                                  (Type){type->form == FORM_SIGNED ? TYPE_SIGNED : TYPE_UNSIGNED, (uint32_t)width});
    }
    Interval *bounds = ALLOCATE(translator, Interval, 1);
    *bounds = (Interval){0, 1};
    if (type->form == FORM_RANGE && !evaluate_bounds(translator, type, scope, bounds))
        return NULL;
    return smv_domain_of_values(translator, type->form == FORM_RANGE ? TYPE_INTEGER : TYPE_BOOLEAN, bounds, 1);
}

static bool declare_module(Unfolder *unfolder, uint32_t number, uint32_t scope);

static bool declare_instance(Unfolder *unfolder, const TypeSyntax *type, uint32_t scope, uint32_t instance) {
    Translator *translator = unfolder->translator;
    const Program *program = translator->program;
    Place name = type->place;
    uint32_t number = table_find(&program->module_names, place_text(name), name.length);
    if (number == NO_INDEX) {
        Nearest nearest = {.wanted = arena_string(&translator->arithmetic.arena, place_text(name), name.length)};
        nearest_offer(&nearest, "boolean");
        EACH (key, program->module_names.keys)
            nearest_offer(&nearest, key->bytes);
        return report_error(translator->diagnostics, name, "there is no type or module '%s'%s", nearest.wanted,
                            nearest.hint);
    }
    const Module *module = &program->modules.items[number];
    if (unfolder->open[number])
        return report_error(translator->diagnostics, name, "module '%.*s' contains itself", SPELLING(name));
    if (module->parameters.size != type->phrases.size)
        return report_error(translator->diagnostics, name, "module '%.*s' takes %u argument%s, not %u", SPELLING(name),
                            module->parameters.size, module->parameters.size == 1 ? "" : "s", type->phrases.size);
    for (uint32_t i = 0; i < module->parameters.size; i++) {
        Place parameter = module->parameters.items[i];
        if (!smv_declare_entity(
                translator, smv_member(translator, instance, place_text(parameter), parameter.length),
                (Entity){.kind = ENTITY_PARAMETER, .place = parameter, .body = {type->phrases.items[i], scope}}))
            return false;
    }
    uint32_t outer = unfolder->process;
    if (type->is_process) {
        unfolder->process = translator->processes.size;
        PUSH(translator->processes, (Process){.scope = instance});
    }
    bool ok = declare_module(unfolder, number, instance);
    unfolder->process = outer;
    return ok;
}

static bool declare_typed(Unfolder *unfolder, const Item *item, const TypeSyntax *type, uint32_t scope,
                          uint32_t index) {
    Translator *translator = unfolder->translator;
    Entity entity = {.kind = type->form == FORM_ARRAY ? ENTITY_ARRAY : ENTITY_INSTANCE, .place = item->place};
    if (type->form != FORM_ARRAY && type->form != FORM_INSTANCE) {
        const Domain *domain = domain_of(translator, type, scope);
        if (!domain)
            return false;
        entity.kind = ENTITY_VARIABLE;
        entity.variable = smv_add_variable(translator, entity_name(translator, index), domain, item->kind);
        LAST(translator->variables).entity = index;
        return smv_declare_entity(translator, index, entity);
    }
    if (unfolder->depth == SMV_NESTING_LIMIT)
        return report_error(translator->diagnostics, type->place, "this is nested deeper than the limit of %d",
                            SMV_NESTING_LIMIT);
    if (type->form == FORM_INSTANCE && item->kind != ITEM_VAR)
        return report_error(translator->diagnostics, type->place,
                            "'%.*s' is no type, and an instance belongs under VAR", SPELLING(type->place));
    unfolder->depth++;
    bool ok = (type->form != FORM_ARRAY || evaluate_bounds(translator, type, scope, &entity.bounds)) &&
              smv_declare_entity(translator, index, entity);
    if (type->form == FORM_INSTANCE)
        ok = ok && declare_instance(unfolder, type, scope, index);
    else
        for (int64_t i = entity.bounds.low; ok && i <= entity.bounds.high; i++)
            ok = declare_typed(unfolder, item, type + 1, scope, smv_element(translator, index, i));
    unfolder->depth--;
    return ok;
}

static Entity definition_of(const Item *item, uint32_t scope) {
    if (item->kind == ITEM_TABLE)
        return (Entity){.kind = ENTITY_ARRAY, .place = item->place, .bounds = {0, item->length - 1}};
    return (Entity){.kind = ENTITY_DEFINE, .place = item->place, .body = {item->body, scope}};
}

// As in `DEFINE owner.full := ...`, where `owner` is a parameter.
static bool defines_through_parameter(Translator *translator, const Item *item, uint32_t scope) {
    if (item->kind != ITEM_DEFINE || !strchr(item->name, '.'))
        return false;
    uint32_t first = smv_member(translator, scope, item->name, strcspn(item->name, "."));
    return translator->entities.items[first].kind == ENTITY_PARAMETER;
}

// The name goes into the instance that the parameter stands for, so all instances must have been declared.
static bool define_through_parameter(Translator *translator, const Item *item, uint32_t scope) {
    uint32_t owner = scope;
    const char *rest = item->name;
    for (; strchr(rest, '.'); rest = strchr(rest, '.') + 1) {
        owner = smv_member(translator, owner, rest, strcspn(rest, "."));
        if (translator->entities.items[owner].kind != ENTITY_PARAMETER)
            continue;
        Value argument = {0};
        if (!smv_evaluate(translator, translator->entities.items[owner].body, true, &argument))
            return false;
        if (argument.kind != VALUE_NAME || argument.referent_count != 1 ||
            translator->entities.items[argument.referents[0].entity].kind != ENTITY_INSTANCE)
            return report_error(translator->diagnostics, item->place,
                                "'%s' is no instance, so nothing can be defined in it", entity_name(translator, owner));
        owner = argument.referents[0].entity;
    }
    return smv_declare_entity(translator, smv_member(translator, owner, rest, strlen(rest)),
                              definition_of(item, scope));
}

// The DEFINEs come first, since types may use them.
static bool declare_module(Unfolder *unfolder, uint32_t number, uint32_t scope) {
    Translator *translator = unfolder->translator;
    const Module *module = &translator->program->modules.items[number];
    PUSH(translator->instances, (Instance){scope, module, unfolder->process});
    unfolder->open[number] = true;
    EACH (item, module->items)
        if ((item->kind == ITEM_DEFINE || item->kind == ITEM_TABLE) &&
            !defines_through_parameter(translator, item, scope) &&
            !smv_declare_entity(translator, smv_member(translator, scope, item->name, strlen(item->name)),
                                definition_of(item, scope)))
            return false;
    EACH (item, module->items)
        if (smv_role(item->kind) == ROLE_VARIABLE &&
            !declare_typed(unfolder, item, &translator->program->types.items[item->type], scope,
                           smv_member(translator, scope, item->name, strlen(item->name))))
            return false;
    unfolder->open[number] = false;
    return true;
}

static bool attach_assignment(Translator *translator, const Item *item, const Instance *instance) {
    uint32_t scope = instance->scope;
    Value target = {0};
    if (!smv_evaluate(translator, (Closure){item->target, scope}, true, &target))
        return false;
    bool is_name = target.kind == VALUE_NAME && target.referent_count == 1;
    const Entity *entity = is_name ? &translator->entities.items[target.referents[0].entity] : NULL;
    if (entity && entity->kind == ENTITY_UNDECLARED)
        return smv_report_undeclared(translator, target.referents[0].entity, item->place);
    if (!entity || entity->kind != ENTITY_VARIABLE || target.hazard)
        return report_error(translator->diagnostics, item->place, "only a single variable can be assigned%s",
                            target.hazard ? ", and this index is out of bounds" : "");
    Variable *variable = &translator->variables.items[entity->variable];
    if (variable->section == ITEM_IVAR || (variable->section == ITEM_FROZENVAR && item->kind != ITEM_ASSIGN_INIT))
        return report_error(translator->diagnostics, item->place, "'%s' is %s", variable->name,
                            variable->section == ITEM_IVAR ? "an IVAR, which cannot be assigned"
                                                           : "a FROZENVAR, which takes only init()");
    bool has_step = assignment_of(variable, ITEM_ASSIGN_INIT) || assignment_of(variable, ITEM_ASSIGN_NEXT);
    bool is_first = item->kind == ITEM_ASSIGN_NEXT
                        ? smv_add_turn(translator, variable, (Closure){item->body, scope}, instance->process)
                        : !assignment_of(variable, item->kind);
    if (!is_first || assignment_of(variable, ITEM_ASSIGN_ALWAYS) || (item->kind == ITEM_ASSIGN_ALWAYS && has_step))
        return report_error(translator->diagnostics, item->place, "'%s' is assigned twice", variable->name);
    variable->assignments[assignment_slot(item->kind)] = (Closure){item->body, scope};
    return true;
}

bool smv_declare(Translator *translator) {
    const Program *program = translator->program;
    uint32_t top = program->modules.size == 1 ? 0 : table_find(&program->module_names, "main", strlen("main"));
    if (top == NO_INDEX)
        return report_error(translator->diagnostics, program->modules.items[0].name,
                            "there are several modules, and none is called 'main'");
    if (program->modules.items[top].parameters.size)
        return report_error(translator->diagnostics, program->modules.items[top].name,
                            "the main module cannot have parameters");
    uint32_t scope = table_add(&translator->names, "", 0);
    PUSH(translator->entities, (Entity){.kind = ENTITY_INSTANCE});
    Unfolder unfolder = {translator, NEW(bool, program->modules.size), 0, 0};
    PUSH(translator->processes, (Process){scope, LIT_TRUE});
    translator->declaring = true;
    bool ok = declare_module(&unfolder, top, scope) && smv_declare_processes(translator);
    free(unfolder.open);
    EACH (instance, translator->instances)
        EACH (item, instance->module->items)
            if (ok && defines_through_parameter(translator, item, instance->scope))
                ok = define_through_parameter(translator, item, instance->scope);
    EACH (instance, translator->instances)
        EACH (item, instance->module->items)
            if (smv_role(item->kind) == ROLE_ASSIGNMENT)
                ok = ok && attach_assignment(translator, item, instance);
    translator->declaring = false;
    return ok;
}
