// Runs each item of the design once, and turns what it has written into drivers and first values.
#include "model/verilog/slang/execute/execute.h"
#include "model/verilog/slang/execute/executor.h"

// By the numbers of the tree.
static const Strength STRENGTHS[] = {STRENGTH_HIGHZ, STRENGTH_WEAK, STRENGTH_PULL, STRENGTH_STRONG, STRENGTH_SUPPLY};

static Process *current(const Executor *executor) { return &executor->draft->processes.items[executor->process]; }

static Mark begin_process(Executor *executor, ProcessKind kind, Place place) {
    executor->process = draft_add_process(executor->draft, kind, place);
    executor->clock = NO_INDEX;
    executor->reach = LIT_TRUE;
    executor->read.size = 0;
    return cells_mark(executor);
}

// The slots that the process has written, each once.
static Indices written_slots(const Executor *executor, Mark mark) {
    Indices slots = {0};
    for (uint32_t i = mark.trail_size; i < executor->trail.size; i++) {
        uint32_t cell = executor->trail.items[i].cell;
        bool is_repeated = cell % 2 && executor->cells.items[cell - 1].scope == executor->scope;
        if (!is_repeated && draft_declared(executor->draft, cell / 2)->storage != STORAGE_AUTOMATIC)
            PUSH(slots, cell / 2);
    }
    return slots;
}

static void end_process(Executor *executor, Mark mark) {
    Indices slots = written_slots(executor, mark);
    EACH (slot, slots) {
        Cell cell = cell_outcome(executor, *slot);
        if (cell.assigned == LIT_FALSE)
            continue;
        draft_add_driver(executor->draft, executor->process, *slot, cell.bit, cell.assigned);
        LAST(executor->draft->drivers).is_blocking = executor->cells.items[2 * *slot + 1].content.assigned == LIT_FALSE;
    }
    RELEASE(slots);
    cells_roll_back(executor, mark);
    arena_free(&executor->arithmetic.arena);
}

static bool is_global_clock(const Executor *executor, const Construct *value) {
    return (value->kind == SV_SYSTEM_CALL && !strcmp(value->text, "$at_each_step")) ||
           (value->kind == SV_VARIABLE &&
            executor->draft->tree->variables.items[value->number].storage == STORAGE_GLOBAL_CLOCK);
}

static ProcessKind kind_of_events(const Executor *executor, const Construct *events) {
    if (events && events->part_count == 1 && events->parts[0]->part_count &&
        is_global_clock(executor, events->parts[0]->parts[0]))
        return PROCESS_EACH_STEP;
    for (uint32_t i = 0; events && i < events->part_count; i++)
        if (events->parts[i]->kind != SV_ANY_CHANGE || events->parts[i]->parts[1])
            return PROCESS_CLOCKED;
    return PROCESS_COMBINATIONAL;
}

// Only the lowest bit of a value has edges.
static void add_edges(Executor *executor, uint32_t process, const Construct *event) {
    if (event->kind == SV_UNSUPPORTED) {
        refuse(executor, event, event->text);
        return;
    }
    Value value = evaluate(executor, event->parts[0]);
    if (!value.width || (event->kind == SV_ANY_CHANGE && value.width > 1)) {
        refuse(executor, event, "waiting for a change of this beside edges");
        return;
    }
    Lit guard = event->parts[1] ? evaluate_condition(executor, event->parts[1]) : LIT_TRUE;
    if (event->kind != SV_FALLING)
        PUSH(executor->draft->processes.items[process].edges, (Edge){value.bits[0].value, guard});
    if (event->kind != SV_RISING)
        PUSH(executor->draft->processes.items[process].edges, (Edge){lit_not(value.bits[0].value), guard});
}

uint32_t add_clocked_process(Executor *executor, const Construct *events) {
    bool is_each_step = kind_of_events(executor, events) == PROCESS_EACH_STEP;
    uint32_t process =
        draft_add_process(executor->draft, is_each_step ? PROCESS_EACH_STEP : PROCESS_CLOCKED, events->place);
    bool was_sampling = executor->is_sampling;
    executor->is_sampling = true;
    for (uint32_t i = 0; i < events->part_count && !is_each_step; i++)
        add_edges(executor, process, events->parts[i]);
    executor->is_sampling = was_sampling;
    return process;
}

// The conditions are evaluated apart from the body, and their side effects are taken back.
static void note_tests(Executor *executor, const Construct *statement) {
    Mark mark = cells_mark(executor);
    uint32_t obligations = executor->draft->obligations.size;
    while (statement && (statement->kind == SV_IF || statement->kind == SV_LABELLED || statement->kind == SV_WAIT)) {
        if (statement->kind == SV_IF) {
            Lit test = evaluate_condition(executor, statement->parts[0]);
            PUSH(current(executor)->tests, test);
        }
        statement = statement->part_count ? statement->parts[statement->part_count - 1] : NULL;
    }
    for (uint32_t i = obligations; i < executor->draft->obligations.size; i++)
        executor->draft->obligations.items[i].lit = LIT_TRUE;
    cells_roll_back(executor, mark);
}

static void mark_variables(const Construct *expression, Table *variables) {
    if (expression->kind == SV_VARIABLE)
        table_add(variables, &expression->number, sizeof expression->number);
    else if (expression->kind == SV_CONCATENATION || expression->kind == SV_EVENTS)
        for (uint32_t i = 0; i < expression->part_count; i++)
            mark_variables(expression->parts[i], variables);
    else if (expression->part_count && expression->parts[0])
        mark_variables(expression->parts[0], variables);
}

// Like synthesis, the model follows everything that the block reads. A simulator would not.
static void check_sensitivity(Executor *executor, const Construct *item, Mark mark) {
    const Draft *draft = executor->draft;
    Table listed = {0};
    mark_variables(item->parts[1], &listed);
    for (uint32_t i = mark.trail_size; i < executor->trail.size; i++)
        table_add(&listed, &draft->slots.items[executor->trail.items[i].cell / 2].variable, sizeof(uint32_t));
    EACH (variable, executor->read) {
        if (table_find(&listed, variable, sizeof *variable) != NO_INDEX)
            continue;
        const char *name = draft->tree->variables.items[*variable].name;
        report_warning(draft->diagnostics, item->place,
                       "'%s' is read but not in the sensitivity list, which counts as @* here",
                       strrchr(name, '.') ? strrchr(name, '.') + 1 : name);
        break;
    }
    table_free(&listed);
}

static void run_process(Executor *executor, const Construct *item) {
    const Construct *events = item->parts[1];
    ProcessKind kind = kind_of_events(executor, events);
    Mark mark = begin_process(executor, kind, item->place);
    executor->clock = kind == PROCESS_COMBINATIONAL ? NO_INDEX : executor->process;
    for (uint32_t i = 0; events && kind != PROCESS_EACH_STEP && i < events->part_count; i++) {
        if (kind == PROCESS_CLOCKED)
            add_edges(executor, executor->process, events->parts[i]);
        else
            evaluate(executor, events->parts[i]->parts[0]);
    }
    if (current(executor)->edges.size > 1)
        note_tests(executor, item->parts[0]);
    execute(executor, item->parts[0]);
    if (kind == PROCESS_COMBINATIONAL && events && !executor->draft->has_failed)
        check_sensitivity(executor, item, mark);
    end_process(executor, mark);
}

static void run_continuous(Executor *executor, const Construct *item) {
    Mark mark = begin_process(executor, PROCESS_CONTINUOUS, item->place);
    if (item->kind == SV_CONTINUOUS) {
        current(executor)->strengths[0] = STRENGTHS[item->number / 10];
        current(executor)->strengths[1] = STRENGTHS[item->number % 10];
        evaluate(executor, item->parts[0]);
    } else if (item->kind == SV_INPUT_PORT) {
        run_input_port(executor, item);
    } else if (item->kind != SV_OUTPUT_PORT) {
        evaluate(executor, item);
    } else if (item->parts[0]->type->kind != TYPE_OTHER) {
        assign_passed(executor, item->parts[1], evaluate(executor, item->parts[0]));
    }
    end_process(executor, mark);
}

static void set_first_value(Executor *executor, uint32_t slot) {
    Draft *draft = executor->draft;
    Cell cell = cell_outcome(executor, slot);
    Lit value = cell.assigned == LIT_TRUE ? cell.bit.value : LIT_NONE;
    draft->slots.items[slot].has_initial = true;
    draft->slots.items[slot].starts_floating = cell.assigned == LIT_TRUE && cell.bit.floating == LIT_TRUE;
    draft->slots.items[slot].initial = value == LIT_TRUE ? RESET_ONE : value == LIT_FALSE ? RESET_ZERO : RESET_FREE;
    LeafKind kind = value == LIT_NONE ? LEAF_OTHER : draft_leaf(draft, value).kind;
    const Declared *declared = draft_declared(draft, slot);
    if (!lit_is_constant(value) && kind != LEAF_SPELT_X && kind != LEAF_UNKNOWN && declared->storage != STORAGE_LOCAL &&
        (!slot || draft->slots.items[slot - 1].variable != draft->slots.items[slot].variable))
        report_warning(
            draft->diagnostics, declared->place,
            "the initial value of '%s' is not constant, so it is any value; a lasting connection needs 'assign'",
            declared->name);
}

// All that happens at time 0 is one process, since each part sees what the earlier ones have written. It runs last, as
// it has to know what else drives a variable.
static void run_time_zero(Executor *executor) {
    const Tree *tree = executor->draft->tree;
    Mark mark = begin_process(executor, PROCESS_INITIAL, (Place){0});
    EACH (initialiser, tree->initialisers)
        execute(executor, *initialiser);
    EACH (item, tree->items) {
        executor->has_waited = false;
        executor->reach = LIT_TRUE;
        if ((*item)->kind == SV_INITIAL)
            execute(executor, (*item)->parts[0]);
    }
    Indices slots = written_slots(executor, mark);
    EACH (slot, slots)
        set_first_value(executor, *slot);
    RELEASE(slots);
}

static void executor_free(Executor *executor) {
    arena_free(&executor->arithmetic.arena);
    RELEASE(executor->cells);
    RELEASE(executor->trail);
    RELEASE(executor->touches);
    RELEASE(executor->labels);
    RELEASE(executor->counters);
    RELEASE(executor->read);
    RELEASE(executor->activations);
    RELEASE(executor->delayed);
    table_free(&executor->delays);
}

bool execute_design(Draft *draft) {
    const Tree *tree = draft->tree;
    Executor executor = {draft, draft->circuit, {draft->circuit}, .first_step = LIT_NONE};
    EXTEND(executor.cells, (size_t)2 * draft->slots.size, (Change){0});
    EXTEND(executor.touches, (size_t)2 * draft->slots.size, 0);
    EXTEND(executor.activations, tree->subroutines.size, 0);
    Constructs rest = {0};
    Mark mark = begin_process(&executor, PROCESS_CONTINUOUS, (Place){0});
    EACH (item, tree->items)
        if ((*item)->kind != SV_INITIAL && !collapse_port(&executor, *item))
            PUSH(rest, *item);
    end_process(&executor, mark);
    EACH (item, rest)
        ((*item)->kind == SV_PROCESS ? run_process : run_continuous)(&executor, *item);
    EACH (port, tree->ports)
        drive_from_outside(draft, port);
    run_time_zero(&executor);
    RELEASE(rest);
    executor_free(&executor);
    return !draft->has_failed;
}
