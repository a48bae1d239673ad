// NuSMV's interleaving. At each step an input, the selector, picks the main module or one `process`. Only the next
// assignments of that one count, and a variable that has some in others keeps its value. All else holds at every step.
#include "model/smv/translator.h"

static const char SELECTOR[] = "_process_selector_";

static int64_t symbol_of(Translator *translator, const Process *process) {
    const char *name = process->scope ? entity_name(translator, process->scope) : "main";
    return SYMBOL_BASE + table_add(translator->symbols, name, strlen(name));
}

static bool declare_running(Translator *translator, Process *process, Word selector, Place place) {
    int64_t symbol = symbol_of(translator, process);
    process->running = smv_within(translator, selector, (Interval){symbol, symbol});
    Value *value = ALLOCATE(translator, Value, 1);
    *value = smv_boolean(translator, process->running);
    return smv_declare_entity(translator, smv_member(translator, process->scope, "running", strlen("running")),
                              (Entity){.kind = ENTITY_DEFINE, .place = place, .values = {[STEP_NOW] = value}});
}

bool smv_declare_processes(Translator *translator) {
    uint32_t count = translator->processes.size;
    if (count == 1)
        return true;
    Interval *symbols = ALLOCATE(translator, Interval, count);
    for (uint32_t i = 0; i < count; i++)
        symbols[i].low = symbols[i].high = symbol_of(translator, &translator->processes.items[i]);
    const Domain *domain = smv_domain_of_values(translator, TYPE_SYMBOLIC, symbols, count);
    Place place = translator->entities.items[translator->processes.items[1].scope].place;
    uint32_t entity = smv_member(translator, 0, SELECTOR, strlen(SELECTOR));
    uint32_t variable = smv_add_variable(translator, SELECTOR, domain, ITEM_IVAR);
    translator->variables.items[variable].entity = entity;
    if (!smv_declare_entity(translator, entity,
                            (Entity){.kind = ENTITY_VARIABLE, .place = place, .variable = variable}))
        return false;
    Word selector = smv_domain_decode(translator, domain, smv_free_leaves(translator, variable, STEP_NOW));
    EACH (process, translator->processes)
        if (!declare_running(translator, process, selector, place))
            return false;
    return true;
}

bool smv_add_turn(Translator *translator, Variable *variable, Closure value, uint32_t process) {
    uint32_t earlier = assignment_of(variable, ITEM_ASSIGN_NEXT) ? variable->turn : NO_INDEX;
    for (uint32_t turn = earlier; turn != NO_INDEX; turn = translator->turns.items[turn].earlier)
        if (translator->turns.items[turn].process == process)
            return false;
    variable->turn = translator->turns.size;
    PUSH(translator->turns, (Turn){value, process, earlier});
    return true;
}

bool smv_join_turns(Translator *translator, uint32_t variable, Value *values) {
    if (translator->processes.size == 1)
        return true;
    const Domain *domain = translator->variables.items[variable].domain;
    Value joined = scalar_value(domain->type,
                                smv_domain_decode(translator, domain, smv_free_leaves(translator, variable, STEP_NOW)));
    Type type = domain->type;
    Value *value = values;
    for (uint32_t at = translator->variables.items[variable].turn; at != NO_INDEX; value++) {
        const Turn *turn = &translator->turns.items[at];
        Hazard outside = HAZARD_NONE;
        if (!smv_check_assigned(translator, variable, value, turn->value.phrase.place, &outside) ||
            !smv_unify(translator, &type, value))
            return false;
        Lit running = translator->processes.items[turn->process].running;
        value->hazard = smv_hazard_join(translator, value->hazard, outside);
        joined = smv_choose(translator, running, value, &joined);
        joined.type = type;
        at = turn->earlier;
    }
    joined.place = values->place;
    *values = joined;
    return true;
}
