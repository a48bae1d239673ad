// System functions, and the methods of enumerations.
#include "model/verilog/slang/execute/executor.h"

enum { LONGEST_PAST = 1 << 16 };

static const Construct *argument(const Construct *call, uint32_t position) {
    return position < call->part_count ? call->parts[position] : NULL;
}

static bool is_called(const Construct *call, const char *name) { return !strcmp(call->text, name); }

static Value same_bits(Executor *executor, const Construct *call) { return evaluate(executor, call->parts[0]); }

static Word count_equal(Executor *executor, Value value, Lit digit) {
    Word count = word_of_integer(executor, 0);
    for (uint32_t i = 0; i < value.width; i++) {
        Lit counts = circuit_equal(executor->circuit, value.bits[i].value, digit);
        count = word_add(&executor->arithmetic, count, word_from_bits(&executor->arithmetic, &counts, 1, false));
    }
    return count;
}

static Value count_ones(Executor *executor, const Construct *call) {
    return value_of_word(executor, count_equal(executor, same_bits(executor, call), LIT_TRUE), call->type->width);
}

// No bit is x or z, so only the digits 0 and 1 are counted.
static Value count_bits(Executor *executor, const Construct *call) {
    Value value = same_bits(executor, call);
    bool is_counted[2] = {false, false};
    for (uint32_t i = 1; i < call->part_count; i++) {
        const Construct *digit = call->parts[i];
        if (digit->kind != SV_CONSTANT)
            return refuse(executor, call, "$countbits of a digit that is not constant");
        is_counted[0] |= strchr(digit->text, 0)[-1] == '0';
        is_counted[1] |= strchr(digit->text, 0)[-1] == '1';
    }
    Word count = word_of_integer(executor, is_counted[0] && is_counted[1] ? value.width : 0);
    if (is_counted[0] != is_counted[1])
        count = count_equal(executor, value, lit_constant(is_counted[1]));
    return value_of_word(executor, count, call->type->width);
}

static Value one_hot(Executor *executor, const Construct *call) {
    Circuit *circuit = executor->circuit;
    Value value = same_bits(executor, call);
    Lit some = LIT_FALSE;
    Lit several = LIT_FALSE;
    for (uint32_t i = 0; i < value.width; i++) {
        several = circuit_or(circuit, several, circuit_and(circuit, some, value.bits[i].value));
        some = circuit_or(circuit, some, value.bits[i].value);
    }
    return value_of_lit(executor, circuit_and(circuit, lit_not(several), is_called(call, "$onehot") ? some : LIT_TRUE),
                        1);
}

static Value is_unknown(Executor *executor, const Construct *call) {
    Value value = same_bits(executor, call);
    Lit floats = LIT_FALSE;
    for (uint32_t i = 0; i < value.width; i++)
        floats = circuit_or(executor->circuit, floats, value.bits[i].floating);
    return value_of_lit(executor, floats, 1);
}

// One more than the position of the highest 1 in the number before it.
static Value ceiling_of_logarithm(Executor *executor, const Construct *call) {
    Arithmetic *arithmetic = &executor->arithmetic;
    Value value = same_bits(executor, call);
    Word before = word_subtract(arithmetic, value_word(executor, value, false), word_of_integer(executor, 1));
    Word result = word_of_integer(executor, 0);
    for (uint32_t i = 0; i < value.width; i++) {
        Lit is_set = circuit_and(executor->circuit, word_bit(before, i), lit_not(word_sign(before)));
        result = word_choose(arithmetic, is_set, word_of_integer(executor, i + 1), result);
    }
    return value_of_word(executor, result, call->type->width);
}

static Value step_enumeration(Executor *executor, const Construct *call) {
    const DataType *type = call->parts[0]->type;
    int64_t steps = 1;
    int64_t count = type->enumerators.size;
    Value value = same_bits(executor, call);
    Value result = value_default(executor, call->type);
    if (!count)
        return refuse(executor, call, call->text);
    if (argument(call, 1) && !evaluate_integer(executor, call->parts[1], "the number of steps", &steps))
        return result;
    steps = is_called(call, "next") ? steps % count : count - steps % count;
    for (int64_t i = 0; i < count; i++) {
        Value from = value_of_digits(executor, type->enumerators.items[i].digits, type->width, 0, type->width);
        Value to =
            value_of_digits(executor, type->enumerators.items[(i + steps) % count].digits, type->width, 0, type->width);
        result = value_choose(executor, value_equal(executor, value, from), to, result);
    }
    return result;
}

static Value reduce_array(Executor *executor, const Construct *call) {
    static const struct {
        const char *name;
        ConstructKind kind;
    } OPERATORS[] = {{"sum", SV_ADD}, {"product", SV_MULTIPLY}, {"and", SV_AND}, {"or", SV_OR}, {"xor", SV_XOR}};
    Construct step = {
        .type = call->type, .place = call->place, .part_count = 2, .parts = (const Construct *[]){call, call}};
    for (size_t i = 0; i < COUNT(OPERATORS); i++)
        step.kind = is_called(call, OPERATORS[i].name) ? OPERATORS[i].kind : step.kind;
    Value array = same_bits(executor, call);
    Value result = {array.bits, MIN(call->type->width, array.width)};
    for (uint32_t at = result.width; result.width && at < array.width; at += result.width)
        result = operate_binary(executor, &step, result, (Value){array.bits + at, result.width});
    return result;
}

static Value any_sequence(Executor *executor, const Construct *call) {
    Value value = value_new(executor, call->type->width);
    for (uint32_t i = 0; i < value.width; i++)
        value.bits[i].value = draft_unknown(executor->draft);
    return value;
}

static Value any_constant(Executor *executor, const Construct *call) {
    Draft *draft = executor->draft;
    uint32_t process = draft_add_process(draft, PROCESS_EACH_STEP, call->place);
    Value value = value_new(executor, call->type->width);
    for (uint32_t i = 0; i < value.width; i++) {
        draft_add_sampler(draft, process, LIT_FALSE, RESET_FREE);
        value.bits[i].value = LAST(draft->samplers).data = LAST(draft->samplers).leaf;
    }
    return value;
}

Lit is_first_step(Executor *executor) {
    Draft *draft = executor->draft;
    if (executor->first_step == LIT_NONE) {
        draft_add_sampler(draft, draft_add_process(draft, PROCESS_EACH_STEP, (Place){0}), LIT_FALSE, RESET_ONE);
        executor->first_step = LAST(draft->samplers).leaf;
    }
    return executor->first_step;
}

static Value initial_state(Executor *executor, const Construct *call) {
    return value_of_lit(executor, is_first_step(executor), call->type->width);
}

static Value sampled(Executor *executor, const Construct *call) {
    bool was_sampling = executor->is_sampling;
    executor->is_sampling = true;
    Value value = same_bits(executor, call);
    executor->is_sampling = was_sampling;
    return value;
}

// Before the first edge it has any value.
static Value delay(Executor *executor, uint32_t clock, Value value, Lit gate) {
    Draft *draft = executor->draft;
    Value delayed = value_new(executor, value.width);
    for (uint32_t i = 0; i < value.width; i++) {
        uint32_t key[] = {clock, value.bits[i].value, gate,
                          lit_is_constant(value.bits[i].value) ? executor->delayed.size : 0};
        uint32_t number = table_add(&executor->delays, key, sizeof key);
        if (number == executor->delayed.size) {
            draft_add_sampler(draft, clock, LIT_FALSE, RESET_FREE);
            PUSH(executor->delayed, LAST(draft->samplers).leaf);
            LAST(draft->samplers).data =
                circuit_choose(executor->circuit, gate, value.bits[i].value, LAST(executor->delayed));
        }
        delayed.bits[i].value = executor->delayed.items[number];
    }
    return delayed;
}

// False after an error.
static bool find_clock(Executor *executor, const Construct *call, uint32_t position, uint32_t *clock) {
    *clock = argument(call, position) ? add_clocked_process(executor, call->parts[position]) : executor->clock;
    return *clock != NO_INDEX ||
           draft_fail(executor->draft, call->place, "%s needs a clock; use it in a clocked block, or give it an event",
                      call->text);
}

static Value past(Executor *executor, const Construct *call) {
    int64_t steps = 1;
    uint32_t clock = NO_INDEX;
    Value value = sampled(executor, call);
    bool was_sampling = executor->is_sampling;
    executor->is_sampling = true;
    Lit gate = argument(call, 2) ? evaluate_condition(executor, call->parts[2]) : LIT_TRUE;
    executor->is_sampling = was_sampling;
    if (!find_clock(executor, call, 3, &clock) ||
        (argument(call, 1) && !evaluate_integer(executor, call->parts[1], "the number of steps", &steps)))
        return value;
    if (steps > LONGEST_PAST)
        return refuse(executor, call, "so long a past");
    while (steps-- > 0)
        value = delay(executor, clock, value, gate);
    return value;
}

static Value compare_with_past(Executor *executor, const Construct *call) {
    uint32_t clock = NO_INDEX;
    Value now = sampled(executor, call);
    if (!find_clock(executor, call, 1, &clock) || !now.width)
        return refuse(executor, call, call->text);
    bool is_edge = is_called(call, "$rose") || is_called(call, "$fell");
    now.width = is_edge ? 1 : now.width;
    Lit changed = lit_not(value_equal(executor, now, delay(executor, clock, now, LIT_TRUE)));
    if (is_edge)
        changed = circuit_and(executor->circuit, changed, lit_not_if(now.bits[0].value, is_called(call, "$fell")));
    return value_of_lit(executor, lit_not_if(changed, is_called(call, "$stable")), 1);
}

static const struct {
    const char *name;
    Value (*evaluate)(Executor *executor, const Construct *call);
} FUNCTIONS[] = {
    {"$signed", same_bits},
    {"$unsigned", same_bits},
    {"$countones", count_ones},
    {"$countbits", count_bits},
    {"$onehot", one_hot},
    {"$onehot0", one_hot},
    {"$isunknown", is_unknown},
    {"$clog2", ceiling_of_logarithm},
    {"next", step_enumeration},
    {"prev", step_enumeration},
    {"sum", reduce_array},
    {"product", reduce_array},
    {"and", reduce_array},
    {"or", reduce_array},
    {"xor", reduce_array},
    {"$fopen", any_sequence},
    {"$anyseq", any_sequence},
    {"$anyconst", any_constant},
    {"$initstate", initial_state},
    {"$sampled", sampled},
    {"$past", past},
    {"$rose", compare_with_past},
    {"$fell", compare_with_past},
    {"$stable", compare_with_past},
    {"$changed", compare_with_past},
};

Value evaluate_system_call(Executor *executor, const Construct *call) {
    for (size_t i = 0; i < COUNT(FUNCTIONS); i++)
        if (is_called(call, FUNCTIONS[i].name))
            return FUNCTIONS[i].evaluate(executor, call);
    return refuse(executor, call, is_called(call, "$at_each_step") ? "$global_clock in this place" : call->text);
}
