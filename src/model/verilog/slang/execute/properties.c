// Assumptions, as monitors whose failure is no trace.
//
// A concurrent assumption starts an attempt at every tick, and all attempts run at once: each state of a sequence's
// automaton is a register that says whether some attempt is there (Boulé and Zilic, "Automata-based assertion-checker
// synthesis of PSL properties", 2008). That is exact for what is matched, such as the left side of an implication. For
// what is required, the automaton is made deterministic first, so that an attempt which cannot move has failed. What
// must end some day needs fairness: by the breakpoint construction of Miyano and Hayashi, a second set of registers
// follows some attempts until all of them have ended, and then takes up the current ones.
//
// A gated clock, or one of several, can stop for ever. That meets what is weak and breaks what is strong.
#include "model/verilog/slang/execute/sequences.h"

// The attempts in a sequence's states.
typedef struct {
    Lits now, next;
    Indices samplers; // NO_INDEX for the first state, and for those that no tick leaves
    Lit matched, failed;
    Lit are_over; // none that began at an earlier tick can go on
} Attempts;

static void oblige(const Monitor *monitor, ObligationKind kind, Lit lit) {
    draft_add_obligation(monitor->executor->draft, (Obligation){kind, monitor->clock, lit, monitor->place});
}

static void forbid(const Monitor *monitor, Lit lit) {
    oblige(monitor, OBLIGATION_SAFETY, circuit_implies(monitor->executor->circuit, lit, monitor->disabled));
}

static Attempts attempts_begin(const Monitor *monitor, const Sequence *sequence, Lit start) {
    Draft *draft = monitor->executor->draft;
    Circuit *circuit = draft->circuit;
    Attempts attempts = {.matched = LIT_FALSE, .failed = LIT_FALSE, .are_over = LIT_TRUE};
    Lits can_move = {0};
    PUSH(attempts.now, start);
    EXTEND(attempts.now, sequence->accepts.size, LIT_FALSE);
    EXTEND(attempts.next, sequence->accepts.size, LIT_FALSE);
    EXTEND(can_move, sequence->accepts.size, LIT_FALSE);
    EXTEND(attempts.samplers, sequence->accepts.size, NO_INDEX);
    EACH (tick, sequence->ticks) {
        if (tick->from && attempts.samplers.items[tick->from] == NO_INDEX) {
            attempts.samplers.items[tick->from] =
                draft_add_sampler(draft, monitor->clock, monitor->disabled, RESET_ZERO);
            attempts.now.items[tick->from] = LAST(draft->samplers).leaf;
            attempts.are_over = circuit_and(circuit, attempts.are_over, lit_not(LAST(draft->samplers).leaf));
        }
        Lit moves = circuit_and(circuit, attempts.now.items[tick->from], tick->guard);
        attempts.next.items[tick->to] = circuit_or(circuit, attempts.next.items[tick->to], moves);
        can_move.items[tick->from] = circuit_or(circuit, can_move.items[tick->from], tick->guard);
    }
    for (uint32_t state = 0; state < sequence->accepts.size; state++) {
        if (sequence->accepts.items[state])
            attempts.matched = circuit_or(circuit, attempts.matched, attempts.next.items[state]);
        else
            attempts.failed =
                circuit_or(circuit, attempts.failed,
                           circuit_and(circuit, attempts.now.items[state], lit_not(can_move.items[state])));
    }
    RELEASE(can_move);
    return attempts;
}

// With several clocks a tick samples the step before it, so clearing the registers would not stop what was disabled
// then.
static void attempts_end(const Monitor *monitor, Attempts *attempts) {
    Draft *draft = monitor->executor->draft;
    for (uint32_t state = 0; state < attempts->samplers.size; state++)
        if (attempts->samplers.items[state] != NO_INDEX)
            draft->samplers.items[attempts->samplers.items[state]].data =
                circuit_and(draft->circuit, attempts->next.items[state], lit_not(monitor->disabled));
    RELEASE(attempts->now);
    RELEASE(attempts->next);
    RELEASE(attempts->samplers);
}

// Whether an attempt that began where `start` held matches at this tick. It takes over the sequence.
static Lit matches(const Monitor *monitor, Sequence sequence, Lit start) {
    Attempts attempts = attempts_begin(monitor, &sequence, start);
    attempts_end(monitor, &attempts);
    sequence_free(&sequence);
    return attempts.matched;
}

static void require_end(const Monitor *monitor, const Sequence *sequence, const Attempts *all) {
    oblige(monitor, OBLIGATION_PROGRESS, all->are_over);
    if (!sequence->is_unbounded)
        return;
    Attempts followed = attempts_begin(monitor, sequence, LIT_FALSE);
    for (uint32_t state = 1; state < sequence->accepts.size; state++)
        followed.next.items[state] = circuit_choose(monitor->executor->circuit, followed.are_over,
                                                    all->next.items[state], followed.next.items[state]);
    oblige(monitor, OBLIGATION_FAIRNESS, followed.are_over);
    attempts_end(monitor, &followed);
}

// It takes over the sequence. An empty match does not count.
static void require_match(const Monitor *monitor, Sequence sequence, Lit start, bool is_strong) {
    sequence.accepts.items[0] = false;
    sequence = sequence_first_match(monitor, sequence);
    Attempts attempts = attempts_begin(monitor, &sequence, start);
    forbid(monitor, attempts.failed);
    if (is_strong)
        require_end(monitor, &sequence, &attempts);
    attempts_end(monitor, &attempts);
    sequence_free(&sequence);
}

static void require(const Monitor *monitor, const Construct *property, Lit start);

static void refuse_form(const Monitor *monitor, const Construct *property, const char *form) {
    draft_fail(monitor->executor->draft, property->place, "%s is not supported in an assumption", form);
}

// Whether its form shows that the property is decided at the tick at which it starts.
static bool is_condition(const Construct *property) {
    const Construct *const *parts = property->parts;
    switch (property->kind) {
    case SV_BOOLEAN:
        return true;
    case SV_STRONG:
    case SV_WEAK:
    case SV_NEGATION:
    case SV_CLOCKED:
        return is_condition(parts[0]);
    case SV_BOTH:
    case SV_EITHER:
    case SV_IMPLIES:
    case SV_IFF:
    case SV_IMPLICATION:
    case SV_FOLLOWED_BY:
        return is_condition(parts[0]) && is_condition(parts[1]);
    case SV_IF_PROPERTY:
        return is_condition(parts[1]) && (!parts[2] || is_condition(parts[2]));
    default:
        return false;
    }
}

static Lit condition_of(const Monitor *monitor, const Construct *property);

static Lit combine_conditions(const Monitor *monitor, const Construct *property) {
    Circuit *circuit = monitor->executor->circuit;
    const Construct *const *parts = property->parts;
    Lit first = property->kind == SV_BOOLEAN || property->kind == SV_IF_PROPERTY
                    ? evaluate_condition(monitor->executor, parts[0])
                    : condition_of(monitor, parts[0]);
    if (property->kind == SV_CLOCKED)
        check_same_clock(monitor, parts[1]);
    if (property->kind == SV_CLOCKED || property->part_count == 1 || !parts[1])
        return lit_not_if(first, property->kind == SV_NEGATION);
    Lit second = condition_of(monitor, parts[1]);
    switch (property->kind) {
    case SV_EITHER:
        return circuit_or(circuit, first, second);
    case SV_IMPLIES:
    case SV_IMPLICATION:
        return circuit_implies(circuit, first, second);
    case SV_IFF:
        return circuit_equal(circuit, first, second);
    case SV_IF_PROPERTY:
        return circuit_choose(circuit, first, second, parts[2] ? condition_of(monitor, parts[2]) : LIT_TRUE);
    default:
        return circuit_and(circuit, first, second);
    }
}

static Lit condition_of(const Monitor *monitor, const Construct *property) {
    if (!is_condition(property)) {
        refuse_form(monitor, property, "in this place, a property that takes time");
        return LIT_FALSE;
    }
    if (!descend(monitor->executor, property))
        return LIT_FALSE;
    Lit condition = combine_conditions(monitor, property);
    monitor->executor->depth--;
    return condition;
}

// For a property that is a condition or a sequence, weak or strong.
static Sequence sequence_within(const Monitor *monitor, const Construct *property) {
    if (is_condition(property))
        return sequence_of_condition(condition_of(monitor, property));
    Sequence sequence =
        sequence_of(monitor, property->kind == SV_STRONG || property->kind == SV_WEAK ? property->parts[0] : property);
    sequence.accepts.items[0] = false;
    return sequence;
}

// Such a sequence also holds by waiting for ever.
static void refuse_weak_and_unbounded(const Monitor *monitor, const Construct *property, const Sequence *sequence) {
    if (sequence->is_unbounded && property->kind != SV_STRONG)
        refuse_form(monitor, property, "in this place, a sequence of unbounded length without strong( )");
}

// A weak sequence holds until it has failed, so its negation is strong.
static void require_no_match(const Monitor *monitor, const Construct *property, Lit start) {
    Sequence sequence = sequence_within(monitor, property);
    refuse_weak_and_unbounded(monitor, property, &sequence);
    sequence_trim(&sequence);
    Attempts attempts = attempts_begin(monitor, &sequence, start);
    forbid(monitor, attempts.matched);
    if (property->kind != SV_STRONG)
        require_end(monitor, &sequence, &attempts);
    attempts_end(monitor, &attempts);
    sequence_free(&sequence);
}

static void require_at_later_ticks(const Monitor *monitor, const Construct *property, Lit start) {
    bool is_next = property->kind == SV_NEXTTIME || property->kind == SV_S_NEXTTIME;
    int64_t least = is_next;
    int64_t most = is_next ? 1 : UNBOUNDED;
    read_bounds(monitor, property, &least, &most);
    most = is_next ? least : most;
    require(monitor, property->parts[0],
            matches(monitor, sequence_wait(monitor, least + 1, most == UNBOUNDED ? UNBOUNDED : most + 1), start));
    if (property->kind == SV_S_NEXTTIME || property->kind == SV_S_ALWAYS)
        require_match(monitor, sequence_wait(monitor, most + 1, most + 1), start, true);
}

// The waiting and the goal become one sequence, which is weak or strong as a whole. If they differ in this, that is
// exact only for a clock that never stops. The strength of a bounded part then makes no difference.
static void require_eventually(const Monitor *monitor, const Construct *property, Lit start) {
    int64_t least = 0;
    int64_t most = UNBOUNDED;
    read_bounds(monitor, property, &least, &most);
    const Construct *goal = property->parts[0];
    Sequence found = sequence_within(monitor, goal);
    if (most == UNBOUNDED)
        refuse_weak_and_unbounded(monitor, goal, &found);
    bool is_strong = property->kind == SV_S_EVENTUALLY;
    if (!is_condition(goal) && is_strong != (goal->kind == SV_STRONG)) {
        oblige(monitor, OBLIGATION_STEADY, LIT_FALSE);
        is_strong = most == UNBOUNDED || goal->kind == SV_STRONG;
    }
    require_match(monitor, sequence_concatenate(sequence_wait(monitor, least, most), found), start, is_strong);
}

static void require_until(const Monitor *monitor, const Construct *property, Lit start) {
    Lit end = condition_of(monitor, property->parts[1]);
    bool includes_end = property->kind == SV_UNTIL_WITH || property->kind == SV_S_UNTIL_WITH;
    Sequence before = sequence_repeat(monitor, sequence_of_condition(lit_not(end)), !includes_end, UNBOUNDED);
    require(
        monitor, property->parts[0],
        matches(monitor, includes_end ? sequence_concatenate(before, sequence_of_condition(LIT_TRUE)) : before, start));
    if (property->kind == SV_S_UNTIL || property->kind == SV_S_UNTIL_WITH)
        require_match(monitor, sequence_reach(monitor, end), start, true);
}

static void require_branches(const Monitor *monitor, Lit condition, const Construct *then, const Construct *otherwise,
                             Lit start) {
    Circuit *circuit = monitor->executor->circuit;
    if (then)
        require(monitor, then, circuit_and(circuit, start, condition));
    if (otherwise)
        require(monitor, otherwise, circuit_and(circuit, start, lit_not(condition)));
}

// Whether its form shows that no attempt at the sequence matches at two ticks.
static bool matches_once(const Monitor *monitor, const Construct *sequence) {
    const Construct *const *parts = sequence->parts;
    int64_t least = 0;
    int64_t most = 0;
    switch (sequence->kind) {
    case SV_DELAY:
    case SV_CONSECUTIVE:
    case SV_GOTO:
        read_bounds(monitor, sequence, &least, &most);
        return least == most && matches_once(monitor, parts[0]) &&
               (sequence->kind != SV_DELAY || matches_once(monitor, parts[1]));
    case SV_THROUGHOUT:
        return matches_once(monitor, parts[1]);
    default:
        return sequence->kind == SV_FIRST_MATCH || is_condition(sequence);
    }
}

// The left side of an implication or of "followed by", up to the tick at which the right side starts.
static Sequence antecedent(const Monitor *monitor, const Construct *property) {
    Sequence sequence = sequence_of(monitor, property->parts[0]);
    bool is_next = property->kind == SV_NEXT_IMPLICATION || property->kind == SV_NEXT_FOLLOWED_BY;
    return is_next ? sequence_concatenate(sequence, sequence_of_condition(LIT_TRUE)) : sequence;
}

// Some match must be followed by the property. If there is only one, that is a strong sequence and an implication.
static void require_followed_by(const Monitor *monitor, const Construct *property, Lit start) {
    if (!matches_once(monitor, property->parts[0]))
        refuse_form(monitor, property, "#-# or #=# after a sequence that may match several times");
    require_match(monitor, antecedent(monitor, property), start, true);
    require(monitor, property->parts[1], matches(monitor, antecedent(monitor, property), start));
}

static void require_form(const Monitor *monitor, const Construct *property, Lit start) {
    const Construct *const *parts = property->parts;
    switch (property->kind) {
    case SV_STRONG:
    case SV_WEAK:
        require_match(monitor, sequence_of(monitor, parts[0]), start, property->kind == SV_STRONG);
        break;
    case SV_IMPLICATION:
    case SV_NEXT_IMPLICATION:
        require(monitor, parts[1], matches(monitor, antecedent(monitor, property), start));
        break;
    case SV_FOLLOWED_BY:
    case SV_NEXT_FOLLOWED_BY:
        require_followed_by(monitor, property, start);
        break;
    case SV_BOTH:
        require(monitor, parts[0], start);
        require(monitor, parts[1], start);
        break;
    case SV_EITHER: {
        bool is_left_plain = is_condition(parts[0]);
        require_branches(monitor, condition_of(monitor, parts[!is_left_plain]), NULL, parts[is_left_plain], start);
        break;
    }
    case SV_IMPLIES:
        require_branches(monitor, condition_of(monitor, parts[0]), parts[1], NULL, start);
        break;
    case SV_IF_PROPERTY:
        require_branches(monitor, evaluate_condition(monitor->executor, parts[0]), parts[1], parts[2], start);
        break;
    case SV_IFF:
        refuse_form(monitor, property, "'iff' between properties that take time");
        break;
    case SV_NEGATION:
        require_no_match(monitor, parts[0], start);
        break;
    case SV_NEXTTIME:
    case SV_S_NEXTTIME:
    case SV_ALWAYS:
    case SV_S_ALWAYS:
        require_at_later_ticks(monitor, property, start);
        break;
    case SV_EVENTUALLY:
    case SV_S_EVENTUALLY:
        require_eventually(monitor, property, start);
        break;
    case SV_UNTIL:
    case SV_S_UNTIL:
    case SV_UNTIL_WITH:
    case SV_S_UNTIL_WITH:
        require_until(monitor, property, start);
        break;
    case SV_CLOCKED:
        check_same_clock(monitor, parts[1]);
        require(monitor, parts[0], start);
        break;
    default:
        refuse_form(monitor, property, property->kind == SV_UNSUPPORTED ? property->text : "this form of property");
    }
}

// The property must hold from each tick at which `start` does.
static void require(const Monitor *monitor, const Construct *property, Lit start) {
    if (!descend(monitor->executor, property))
        return;
    if (is_condition(property))
        forbid(monitor, circuit_and(monitor->executor->circuit, start, lit_not(condition_of(monitor, property))));
    else if (is_sequence(property))
        require_match(monitor, sequence_of(monitor, property), start, false);
    else
        require_form(monitor, property, start);
    monitor->executor->depth--;
}

// A named sequence at the very start may bring the only clock.
static const Construct *leading_events(const Construct *property) {
    while (property && property->kind != SV_CLOCKED)
        property = property->part_count && property->kind != SV_BOOLEAN && property->kind != SV_IF_PROPERTY
                       ? property->parts[0]
                       : NULL;
    return property ? property->parts[1] : NULL;
}

// In a clocked block, attempts start at those ticks at which the block runs.
static Lit runs_at_ticks(Executor *executor, const Construct *statement, uint32_t clock) {
    const Process *block = &executor->draft->processes.items[executor->process];
    const Process *own = &executor->draft->processes.items[clock];
    if (block->kind != PROCESS_CLOCKED || block == own)
        return LIT_TRUE;
    EACH (edge, block->edges)
        if (own->edges.size == 1 && is_same_signal(executor->draft, edge->lit, own->edges.items[0].lit))
            return edge->guard;
    return value_any(executor, refuse(executor, statement, "an assumption whose clock is not that of its block"));
}

// An attempt keeps the values that automatic variables had when it began, and a monitor has no room for those. The
// counters of loops are constants.
static void refuse_captured_values(Executor *executor, const Construct *construct) {
    if (!construct || !descend(executor, construct))
        return;
    if (construct->kind == SV_VARIABLE &&
        executor->draft->tree->variables.items[construct->number].storage == STORAGE_AUTOMATIC) {
        Value value = read_variable(executor, construct->number);
        for (uint32_t i = 0; i < value.width && !executor->draft->has_failed; i++)
            if (!lit_is_constant(value.bits[i].value))
                refuse(executor, construct, "in an assumption that takes time, an automatic variable that varies");
    }
    for (uint32_t i = 0; i < construct->part_count; i++)
        refuse_captured_values(executor, construct->parts[i]);
    executor->depth--;
}

// An event whose signal the property reads would be taken for an asynchronous control, and so would be no tick. That is
// right where it disables the property.
static void check_one_clock(const Monitor *monitor, const Construct *events) {
    Draft *draft = monitor->executor->draft;
    Var clock = VAR_NONE;
    EACH (edge, draft->processes.items[monitor->clock].edges) {
        if (!draft_is_possible(draft, circuit_and(draft->circuit, edge->lit, lit_not(monitor->disabled))))
            continue;
        if (clock != VAR_NONE && clock != lit_var(edge->lit))
            refuse(monitor->executor, events, "an assumption with several clocks");
        clock = lit_var(edge->lit);
    }
}

// Without any clock, every step is a tick.
static void assume_property(Executor *executor, const Construct *statement) {
    Draft *draft = executor->draft;
    const Construct *property = statement->parts[0];
    const Construct *events = NULL;
    const Construct *disabled = statement->parts[2];
    for (; property->kind == SV_CLOCKED || property->kind == SV_DISABLE_IFF; property = property->parts[0])
        *(property->kind == SV_CLOCKED ? &events : &disabled) = property->parts[1];
    if (!events && executor->clock == NO_INDEX)
        events = statement->parts[1] ? statement->parts[1] : leading_events(property);
    uint32_t outer = executor->clock;
    if (events || outer == NO_INDEX)
        executor->clock = events ? add_clocked_process(executor, events)
                                 : draft_add_process(draft, PROCESS_EACH_STEP, statement->place);
    Lit start =
        circuit_and(draft->circuit, path_condition(executor), runs_at_ticks(executor, statement, executor->clock));
    if (process_kind(executor) == PROCESS_INITIAL) {
        if (!lit_is_constant(start))
            refuse(executor, statement, "in an initial block, a concurrent assumption under a condition");
        draft_add_sampler(draft, executor->clock, LIT_FALSE, RESET_ONE);
        start = LAST(draft->samplers).leaf;
    }
    if (!is_condition(property))
        refuse_captured_values(executor, property);
    executor->is_sampling = true;
    Monitor monitor = {executor, statement->place, executor->clock,
                       disabled ? evaluate_condition(executor, disabled) : LIT_FALSE};
    if (events)
        check_one_clock(&monitor, events);
    require(&monitor, property, start);
    executor->is_sampling = false;
    executor->clock = outer;
}

void execute_assumption(Executor *executor, const Construct *statement) {
    if (executor->has_waited) {
        refuse(executor, statement, "an assumption after time 0 in an initial block");
    } else if (statement->kind == SV_ASSUME_PROPERTY) {
        assume_property(executor, statement);
    } else {
        Lit holds = evaluate_condition(executor, statement->parts[0]);
        Lit is_due = path_condition(executor);
        if (process_kind(executor) == PROCESS_INITIAL)
            is_due = circuit_and(executor->circuit, is_due, is_first_step(executor));
        draft_add_obligation(executor->draft,
                             (Obligation){OBLIGATION_SAFETY, executor->process,
                                          circuit_implies(executor->circuit, is_due, holds), statement->place});
    }
}
