// Evaluates expressions from left to right, with their side effects.
#include "model/verilog/slang/execute/executor.h"

enum { DEEPEST_NESTING = 5000 };

bool descend(Executor *executor, const Construct *construct) {
    if (executor->depth >= DEEPEST_NESTING)
        return draft_fail(executor->draft, construct->place,
                          "expressions, statements and calls nest more than %d deep here", DEEPEST_NESTING);
    executor->depth += !executor->draft->has_failed;
    return !executor->draft->has_failed;
}

static uint32_t width_of(const Construct *construct) { return construct->type ? construct->type->width : 0; }

Value refuse(Executor *executor, const Construct *construct, const char *what) {
    Place place =
        construct->place.source ? construct->place : executor->draft->processes.items[executor->process].place;
    draft_fail(executor->draft, place, "%s is not supported", what);
    return value_new(executor, width_of(construct));
}

Lit evaluate_condition(Executor *executor, const Construct *expression) {
    Value value = evaluate(executor, expression);
    value.width -= expression->type && expression->type->kind == TYPE_REAL; // -0.0 is false too
    return value_any(executor, value);
}

bool evaluate_integer(Executor *executor, const Construct *expression, const char *what, int64_t *integer) {
    Value value = evaluate(executor, expression);
    return !executor->draft->has_failed &&
           (value_integer(value, expression->type->is_signed, integer) ||
            draft_fail(executor->draft, expression->place, "%s must be constant", what));
}

// The side effects of the expression happen only where the condition holds. Null stands for an expression without any.
static Value evaluate_either(Executor *executor, Lit condition, const Construct *then, const Construct *otherwise) {
    Value values[2] = {value_new(executor, width_of(then)), value_new(executor, width_of(then))};
    bool is_known[2] = {false, false};
    const Construct *expressions[2] = {then, otherwise};
    Fork fork = fork_begin(executor);
    for (int i = 0; i < 2; i++) {
        if (!fork_enter(executor, &fork, lit_not_if(condition, i)))
            continue;
        is_known[i] = expressions[i];
        if (expressions[i])
            values[i] = evaluate(executor, expressions[i]);
        fork_leave(executor, &fork);
    }
    fork_join(executor, &fork);
    return is_known[0] && is_known[1] ? value_choose(executor, condition, values[0], values[1]) : values[!is_known[0]];
}

static Value evaluate_logical(Executor *executor, const Construct *expression) {
    Circuit *circuit = executor->circuit;
    Lit left = evaluate_condition(executor, expression->parts[0]);
    if (expression->kind == SV_LOGICAL_IFF)
        return value_of_lit(executor, circuit_equal(circuit, left, evaluate_condition(executor, expression->parts[1])),
                            width_of(expression));
    Lit is_needed = lit_not_if(left, expression->kind == SV_LOGICAL_OR);
    Lit right = value_any(executor, evaluate_either(executor, is_needed, expression->parts[1], NULL));
    Lit result = expression->kind == SV_LOGICAL_AND ? circuit_and(circuit, left, right)
                                                    : circuit_implies(circuit, is_needed, right);
    return value_of_lit(executor, result, width_of(expression));
}

static Value concatenate(Executor *executor, const Construct *expression) {
    Value whole = value_new(executor, width_of(expression));
    uint32_t rest = whole.width;
    for (uint32_t i = 0; i < expression->part_count; i++) {
        Value part = evaluate(executor, expression->parts[i]);
        if (part.width > rest)
            break;
        rest -= part.width;
        memcpy(whole.bits + rest, part.bits, part.width * sizeof(Bit));
    }
    return rest ? refuse(executor, expression, "this concatenation") : whole;
}

// Each copy of an x is a value of its own, as in {8{1'bx}}.
static Value replicate(Executor *executor, const Construct *expression) {
    Var spelt_from = (Var)executor->circuit->nodes.size;
    Value part = evaluate(executor, expression->parts[0]);
    Value whole = value_new(executor, width_of(expression));
    for (uint32_t i = 0; part.width && i < whole.width; i++) {
        Bit *bit = &whole.bits[i];
        *bit = part.bits[i % part.width];
        if (i >= part.width && lit_var(bit->value) >= spelt_from &&
            draft_leaf(executor->draft, bit->value).kind == LEAF_SPELT_X)
            bit->value = draft_add_leaf(executor->draft, LEAF_SPELT_X, 0);
    }
    return whole;
}

static Value align_left(Executor *executor, Value value, uint32_t width) {
    Value aligned = value_new(executor, width);
    for (uint32_t i = 1; i <= MIN(width, value.width); i++)
        aligned.bits[width - i] = value.bits[value.width - i];
    return aligned;
}

// A type with two states has no z.
static Value convert(Executor *executor, const Construct *expression) {
    Value value = evaluate(executor, expression->parts[0]);
    value = value_resize(executor, value, width_of(expression), expression->kind == SV_SIGN_EXTENSION);
    if (!expression->type->is_two_state || !executor->draft->tree->spells_z)
        return value;
    return value_of_word(executor, value_word(executor, value, false), value.width);
}

static Value assign(Executor *executor, const Construct *assignment) {
    const Construct *target = assignment->parts[0];
    // Nothing that has bits can read a string or the like, so it need not be written.
    if (target->type->kind == TYPE_OTHER && target->kind != SV_UNSUPPORTED)
        return value_new(executor, 0);
    if (process_kind(executor) == PROCESS_INITIAL && (executor->has_waited || assignment->number))
        return refuse(executor, assignment, "an assignment after time 0 in an initial block");
    const Construct *streamed = target->kind == SV_STREAMING ? target->parts[0] : NULL;
    Pieces pieces = resolve_target(executor, streamed ? streamed : target);
    const Pieces *outer = executor->target;
    executor->target = &pieces;
    Value value = evaluate(executor, assignment->parts[1]);
    executor->target = outer;
    if (streamed)
        value = stream(executor, align_left(executor, value, width_of(target)), target->number, true);
    if (value.width == width_of(target))
        write_pieces(executor, &pieces, value, assignment->kind == SV_NONBLOCKING);
    else
        value = refuse(executor, assignment, "this assignment");
    RELEASE(pieces);
    return value;
}

void assign_passed(Executor *executor, const Construct *assignment, Value passed) {
    Value outer = executor->passed;
    executor->passed = passed;
    evaluate(executor, assignment);
    executor->passed = outer;
}

static Value count(Executor *executor, const Construct *expression) {
    ConstructKind kind = expression->kind;
    Pieces pieces = resolve_target(executor, expression->parts[0]);
    Value before = read_pieces(executor, &pieces, width_of(expression));
    Word step = word_of_integer(executor, kind == SV_PREINCREMENT || kind == SV_POSTINCREMENT ? 1 : -1);
    Value after = value_of_word(executor, word_add(&executor->arithmetic, value_word(executor, before, false), step),
                                before.width);
    write_pieces(executor, &pieces, after, false);
    RELEASE(pieces);
    return kind == SV_PREINCREMENT || kind == SV_PREDECREMENT ? after : before;
}

static Value operate(Executor *executor, const Construct *expression) {
    Value left = evaluate(executor, expression->parts[0]);
    if (expression->part_count == 1)
        return operate_unary(executor, expression, left);
    return operate_binary(executor, expression, left, evaluate(executor, expression->parts[1]));
}

static Value dispatch(Executor *executor, const Construct *expression) {
    const Construct *const *parts = expression->parts;
    switch (expression->kind) {
    case SV_CONSTANT:
    case SV_VARIABLE:
    case SV_INDEXED_UP:
    case SV_INDEXED_DOWN:
    case SV_MEMBER:
        return evaluate_selection(executor, expression);
    case SV_UNSUPPORTED:
        return refuse(executor, expression, expression->text);
    case SV_TARGET:
        return read_pieces(executor, executor->target, width_of(expression));
    case SV_PASSED:
        return executor->passed;
    case SV_ASSIGNMENT:
    case SV_NONBLOCKING:
        return assign(executor, expression);
    case SV_CALL:
        return evaluate_call(executor, expression);
    case SV_CONDITIONAL:
        return evaluate_either(
            executor, draft_note_test(executor->draft, evaluate_condition(executor, parts[0]), expression->place),
            parts[1], parts[2]);
    case SV_CONCATENATION:
        return concatenate(executor, expression);
    default:
        break;
    }
    if (involves_reals(expression))
        return evaluate_real(executor, expression);
    switch (expression->kind) {
    case SV_LOGICAL_AND:
    case SV_LOGICAL_OR:
    case SV_LOGICAL_IMPLIES:
    case SV_LOGICAL_IFF:
        return evaluate_logical(executor, expression);
    case SV_IDENTICAL:
    case SV_DISTINCT:
    case SV_MATCHES:
    case SV_MISMATCHES:
    case SV_INSIDE:
        return evaluate_match(executor, expression);
    case SV_PREINCREMENT:
    case SV_PREDECREMENT:
    case SV_POSTINCREMENT:
    case SV_POSTDECREMENT:
        return count(executor, expression);
    case SV_REPLICATION:
        return replicate(executor, expression);
    case SV_STREAMING:
        return stream(executor, evaluate(executor, parts[0]), expression->number, false);
    case SV_CONVERSION:
    case SV_SIGN_EXTENSION:
        return convert(executor, expression);
    case SV_LEFT_ALIGNED:
        return align_left(executor, evaluate(executor, parts[0]), width_of(expression));
    case SV_SYSTEM_CALL:
        return evaluate_system_call(executor, expression);
    case SV_GATE:
    case SV_TABLE:
        return evaluate_gate(executor, expression);
    default:
        return expression->type ? operate(executor, expression) : refuse(executor, expression, "this as a value");
    }
}

// Whatever happens, the value has the width of the expression's type.
Value evaluate(Executor *executor, const Construct *expression) {
    if (!descend(executor, expression))
        return value_new(executor, width_of(expression));
    Value value = dispatch(executor, expression);
    executor->depth--;
    return value.width == width_of(expression) ? value : refuse(executor, expression, "this expression");
}
