// Evaluates expressions term by term. A term that needs the value of a DEFINE or an assigned variable waits while that
// is evaluated, on a stack of our own, so that chains of definitions may be of any length.
#include "model/smv/translator.h"

typedef struct {
    Demand demand;
    Closure closure;
    Step step;   // in which the expression is read
    uint32_t at; // the next term
    bool as_name;
    uint32_t turns_done; // of next assignments; their values lie on the stack
    uint32_t turn;
} Task;

typedef struct {
    Translator *translator;
    ARRAY(Task) tasks;
    ARRAY(Value) values;
} Machine;

static Task task_for(const Translator *translator, Demand demand) {
    const Entity *entity = &translator->entities.items[demand.entity];
    if (entity->kind != ENTITY_VARIABLE)
        return (Task){demand, entity->body, demand.step, entity->body.phrase.first, false, 0, NO_INDEX};
    const Variable *variable = &translator->variables.items[entity->variable];
    const Closure *plain = assignment_of(variable, ITEM_ASSIGN_ALWAYS);
    Closure body = plain ? *plain : variable->assignments[assignment_slot(ITEM_ASSIGN_NEXT)];
    return (Task){demand, body, plain ? demand.step : STEP_NOW,   body.phrase.first,
                  false,  0,    plain ? NO_INDEX : variable->turn};
}

static bool schedule_missing(Machine *machine, Place place) {
    Translator *translator = machine->translator;
    while (translator->missing.size) {
        Demand demand = POP(translator->missing);
        if (translator->entities.items[demand.entity].started[demand.step])
            return report_error(translator->diagnostics, place, "'%s' is defined in terms of itself",
                                entity_name(translator, demand.entity));
        Task task = task_for(translator, demand);
        if (!task.closure.phrase.end)
            return report_error(translator->diagnostics, place, "'%s' is an input, which cannot stand inside next()",
                                entity_name(translator, demand.entity));
        PUSH(machine->tasks, task);
    }
    return true;
}

static bool evaluate_term(Machine *machine, Task *task) {
    Translator *translator = machine->translator;
    const Term *term = &translator->program->terms.items[task->at];
    if (term->under_next && task->step == STEP_NEXT)
        return report_error(translator->diagnostics, term->place, "this is read inside next() twice");
    Step step = term->under_next ? STEP_NEXT : task->step;
    Value *operands = machine->values.items + machine->values.size - term->count;
    bool is_name = smv_family(term->op) == FAMILY_NAME;
    bool of_arrays = smv_family(term->op) == FAMILY_CASE && smv_is_array(translator, &operands[1]);
    for (uint32_t i = is_name; i < term->count - of_arrays; i += 1 + of_arrays)
        if (!smv_dereference(translator, step, &operands[i]))
            return false;
    Value result = {0};
    if (!translator->missing.size &&
        !(is_name     ? smv_resolve(translator, term, task->closure.scope, step, operands, &result)
          : of_arrays ? smv_choose_array(translator, term, operands, &result)
                      : smv_apply(translator, term, operands, &result)))
        return false;
    if (translator->missing.size)
        return schedule_missing(machine, term->place);
    result.place = is_name ? result.place : term->place;
    result.reads_next |= term->under_next;
    for (uint32_t i = 0; i < term->count; i++)
        result.reads_next |= operands[i].reads_next;
    machine->values.size -= term->count;
    PUSH(machine->values, result);
    task->at++;
    return true;
}

// A parameter has to stay a name if fields or subscripts may follow it, or if it may be assigned.
static bool stays_name(const Translator *translator, const Task *task, const Value *value) {
    if (task->demand.entity == NO_INDEX)
        return task->as_name;
    if (value->kind != VALUE_NAME || translator->entities.items[task->demand.entity].kind == ENTITY_VARIABLE)
        return false;
    EntityKind kind = translator->entities.items[value->referents[0].entity].kind;
    return kind == ENTITY_ARRAY || kind == ENTITY_INSTANCE || (kind == ENTITY_VARIABLE && value->referent_count == 1);
}

static bool finish_task(Machine *machine, Task task) {
    Translator *translator = machine->translator;
    assert(machine->values.size);
    Value *value = &LAST(machine->values);
    if (!stays_name(translator, &task, value) && !smv_dereference(translator, task.step, value))
        return false;
    if (translator->missing.size)
        return schedule_missing(machine, value->place);
    if (task.turn != NO_INDEX && translator->turns.items[task.turn].earlier != NO_INDEX) {
        task.turn = translator->turns.items[task.turn].earlier;
        task.closure = translator->turns.items[task.turn].value;
        task.at = task.closure.phrase.first;
        task.turns_done++;
        LAST(machine->tasks) = task;
        return true;
    }
    machine->tasks.size--;
    if (task.demand.entity == NO_INDEX)
        return true;
    Entity *entity = &translator->entities.items[task.demand.entity];
    machine->values.size -= task.turns_done;
    if (task.turn != NO_INDEX && !smv_join_turns(translator, entity->variable, &LAST(machine->values)))
        return false;
    Value *kept = ALLOCATE(translator, Value, 1);
    *kept = POP(machine->values);
    entity->values[task.demand.step] = kept;
    return entity->kind != ENTITY_VARIABLE || smv_assign(translator, entity->variable, task.demand.step, kept);
}

static bool proceed(Machine *machine) {
    Task *task = &LAST(machine->tasks);
    if (task->demand.entity != NO_INDEX) {
        Entity *entity = &machine->translator->entities.items[task->demand.entity];
        if (entity->values[task->demand.step]) {
            machine->tasks.size--;
            return true;
        }
        entity->started[task->demand.step] = true;
    }
    return task->at < task->closure.phrase.end ? evaluate_term(machine, task) : finish_task(machine, *task);
}

static bool run(Translator *translator, Task task, Value *result) {
    Machine machine = {.translator = translator};
    RESERVE(machine.values, 1);
    PUSH(machine.tasks, task);
    bool ok = true;
    while (ok && machine.tasks.size)
        ok = proceed(&machine);
    if (ok && result)
        *result = machine.values.items[0];
    RELEASE(machine.tasks);
    RELEASE(machine.values);
    return ok;
}

bool smv_evaluate(Translator *translator, Closure closure, bool as_name, Value *result) {
    return run(translator, (Task){{NO_INDEX, STEP_NOW}, closure, STEP_NOW, closure.phrase.first, as_name, 0, NO_INDEX},
               result);
}

bool smv_evaluate_entity(Translator *translator, uint32_t entity, Step step) {
    return run(translator, task_for(translator, (Demand){entity, step}), NULL);
}
