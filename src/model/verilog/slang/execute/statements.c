// Runs statements and subroutines. Loops are unrolled, and calls are run in place.
#include "model/verilog/slang/execute/executor.h"

enum {
    MOST_PASSES = 1 << 22,      // of one loop
    MOST_OPEN_PASSES = 1 << 12, // of those, the ones that depend on a signal
};

static void execute_if(Executor *executor, const Construct *statement, Lit condition) {
    if (lit_is_constant(condition)) {
        execute(executor, statement->parts[condition == LIT_TRUE ? 1 : 2]);
        return;
    }
    draft_note_test(executor->draft, condition, statement->place);
    Fork fork = fork_begin(executor);
    for (int i = 0; i < 2; i++) {
        if (fork_enter(executor, &fork, lit_not_if(condition, i))) {
            execute(executor, statement->parts[1 + i]);
            fork_leave(executor, &fork);
        }
    }
    fork_join(executor, &fork);
}

// The values of a pass are not needed after it.
static void execute_pass(Executor *executor, const Construct *body) {
    Arena outer = executor->arithmetic.arena;
    executor->arithmetic.arena = (Arena){0};
    execute(executor, body);
    arena_free(&executor->arithmetic.arena);
    executor->arithmetic.arena = outer;
}

typedef struct {
    uint32_t passes, open_passes;
    Lit reach;
} Unrolling;

// A loop whose end depends on signals ends when no values of theirs lead to another pass.
static bool goes_on(Executor *executor, const Construct *loop, Unrolling *unrolling) {
    if (unrolling->passes++ && executor->reach != unrolling->reach) {
        unrolling->open_passes++;
        bool is_due = !(unrolling->open_passes & (unrolling->open_passes - 1));
        if (is_due && !draft_is_possible(executor->draft, path_condition(executor)))
            executor->reach = LIT_FALSE;
    }
    unrolling->reach = executor->reach;
    if (is_running(executor) && (unrolling->passes > MOST_PASSES || unrolling->open_passes > MOST_OPEN_PASSES))
        draft_fail(executor->draft, loop->place, "this loop may not have ended after %u passes", unrolling->passes - 1);
    return is_running(executor);
}

static void execute_loop(Executor *executor, const Construct *loop) {
    uint32_t outer = executor->counters.size;
    for (uint32_t i = 1; i < loop->part_count; i++)
        if (loop->parts[i]->kind == SV_VARIABLE)
            PUSH(executor->counters, loop->parts[i]->number);
    for (Unrolling unrolling = {0}; goes_on(executor, loop, &unrolling);)
        execute_pass(executor, loop->parts[0]);
    executor->counters.size = outer;
}

static void execute_repeat(Executor *executor, const Construct *loop) {
    if (loop->parts[1]->type->kind != TYPE_PACKED) {
        refuse(executor, loop, "a count that is no integer");
        return;
    }
    Word count = value_word(executor, evaluate(executor, loop->parts[1]), loop->parts[1]->type->is_signed);
    for (Unrolling unrolling = {0}; goes_on(executor, loop, &unrolling);) {
        Lit is_due = word_less(&executor->arithmetic, word_of_integer(executor, unrolling.passes - 1), count);
        label_jump(executor, loop->number, lit_not(is_due));
        execute_pass(executor, loop->parts[0]);
    }
}

static void execute_foreach(Executor *executor, const Construct *loop) {
    const Construct *counter = loop->parts[1];
    int64_t first = 0;
    int64_t last = 0;
    if (!evaluate_integer(executor, loop->parts[2], "a bound", &first) ||
        !evaluate_integer(executor, loop->parts[3], "a bound", &last))
        return;
    int64_t step = first <= last ? 1 : -1;
    for (int64_t index = first; index != last + step && is_running(executor); index += step) {
        write_variable(executor, counter->number,
                       value_of_word(executor, word_of_integer(executor, index), counter->type->width));
        execute_pass(executor, loop->parts[0]);
    }
}

// A delay in an always block is taken to be shorter than a step.
static void execute_wait(Executor *executor, const Construct *statement) {
    if (process_kind(executor) == PROCESS_INITIAL)
        executor->has_waited = true;
    else if (!statement->number)
        refuse(executor, statement, "waiting for an event within a block");
}

static void declare(Executor *executor, uint32_t variable) {
    write_variable(executor, variable, value_default(executor, executor->draft->tree->variables.items[variable].type));
}

static void dispatch(Executor *executor, const Construct *statement) {
    switch (statement->kind) {
    case SV_BLOCK:
        for (uint32_t i = 0; i < statement->part_count; i++)
            execute(executor, statement->parts[i]);
        break;
    case SV_IF:
        execute_if(executor, statement, evaluate_condition(executor, statement->parts[0]));
        break;
    case SV_CASE:
    case SV_CASEZ:
    case SV_CASEX:
    case SV_CASE_INSIDE:
        execute_case(executor, statement);
        break;
    case SV_LABELLED:
        label_begin(executor, statement->number);
        execute(executor, statement->parts[0]);
        label_end(executor);
        break;
    case SV_JUMP:
        if (!label_jump(executor, statement->number, LIT_TRUE))
            refuse(executor, statement, "disabling a block from outside");
        break;
    case SV_LOOP:
        execute_loop(executor, statement);
        break;
    case SV_REPEAT:
        execute_repeat(executor, statement);
        break;
    case SV_FOREACH:
        execute_foreach(executor, statement);
        break;
    case SV_DECLARE:
        declare(executor, statement->number);
        break;
    case SV_WAIT:
        execute_wait(executor, statement);
        break;
    case SV_READ_MEMORY:
        execute_read_memory(executor, statement);
        break;
    case SV_ASSUME:
    case SV_ASSUME_PROPERTY:
        execute_assumption(executor, statement);
        break;
    default:
        evaluate(executor, statement);
    }
}

void execute(Executor *executor, const Construct *statement) {
    if (!statement || !is_running(executor) || !descend(executor, statement))
        return;
    dispatch(executor, statement);
    executor->depth--;
}

static bool is_automatic(const Executor *executor, uint32_t variable) {
    return variable != NO_INDEX && executor->draft->tree->variables.items[variable].storage == STORAGE_AUTOMATIC;
}

static Value *new_values(Executor *executor, uint32_t count) {
    return arena_allocate(&executor->arithmetic.arena, count, sizeof(Value));
}

// The arguments' values become those that the subroutine leaves in them.
static Value run_subroutine(Executor *executor, const Construct *call, const Subroutine *subroutine, Value *arguments) {
    if (is_automatic(executor, subroutine->result))
        declare(executor, subroutine->result);
    for (size_t i = 0; i < subroutine->arguments.size; i++) {
        uint32_t variable = subroutine->arguments.items[i];
        if (call->parts[2 * i] && executor->draft->tree->variables.items[variable].type->width == arguments[i].width)
            write_variable(executor, variable, arguments[i]);
        else if (is_automatic(executor, variable))
            declare(executor, variable);
    }
    execute(executor, subroutine->body);
    for (size_t i = 0; i < subroutine->arguments.size; i++)
        if (call->parts[2 * i + 1])
            arguments[i] = read_variable(executor, subroutine->arguments.items[i]);
    return subroutine->result == NO_INDEX ? value_new(executor, 0) : read_variable(executor, subroutine->result);
}

// All calls of a subroutine use the same slots, so a call from within puts its caller's automatic variables aside.
// Recursion ends where no values of the signals lead to another call.
Value evaluate_call(Executor *executor, const Construct *call) {
    const Subroutine *subroutine = &executor->draft->tree->subroutines.items[call->number];
    if (executor->activations.items[call->number] && !draft_is_possible(executor->draft, path_condition(executor)))
        return value_new(executor, call->type->width);
    Value *arguments = new_values(executor, subroutine->arguments.size);
    for (size_t i = 0; i < subroutine->arguments.size; i++)
        if (call->parts[2 * i] && call->parts[2 * i]->type->width)
            arguments[i] = evaluate(executor, call->parts[2 * i]);
    Value *aside = new_values(executor, subroutine->locals.size);
    for (uint32_t i = 0; i < subroutine->locals.size; i++)
        if (executor->activations.items[call->number] && is_automatic(executor, subroutine->locals.items[i]))
            aside[i] = read_variable(executor, subroutine->locals.items[i]);
    executor->activations.items[call->number]++;
    Value result = run_subroutine(executor, call, subroutine, arguments);
    executor->activations.items[call->number]--;
    for (uint32_t i = 0; i < subroutine->locals.size; i++)
        if (aside[i].width)
            write_variable(executor, subroutine->locals.items[i], aside[i]);
    for (size_t i = 0; i < subroutine->arguments.size; i++)
        if (call->parts[2 * i + 1])
            assign_passed(executor, call->parts[2 * i + 1], arguments[i]);
    return result;
}
