// Assumptions, as monitors whose failure is no trace.
//
// A concurrent assumption starts an attempt at every tick, and all attempts run at once: each state of a sequence's
// automaton is a register that says whether some attempt is there (Boulé and Zilic, "Automata-based assertion-checker
// synthesis of PSL properties", 2008). That is exact for what is matched, such as the left side of an implication. For
// what is required, the automaton is made deterministic first, so that an attempt which cannot move has failed. What
// must end some day needs fairness: by the breakpoint construction of Miyano and Hayashi, a second set of registers
// follows some attempts until all of them have ended, and then takes up the current ones.
#include "model/verilog/slang/execute/sequences.h"

// The attempts in a sequence's states.
typedef struct {
    Lits now, next;
    Indices samplers; // NO_INDEX for a state that no attempt stays in
    Lit matched, failed;
} Attempts;

static void oblige(const Monitor *monitor, ObligationKind kind, Lit lit) {
    Circuit *circuit = monitor->executor->circuit;
    draft_add_obligation(
        monitor->executor->draft,
        (Obligation){kind, monitor->clock, circuit_or(circuit, monitor->disabled, lit), monitor->place});
}

static Attempts attempts_begin(const Monitor *monitor, const Sequence *sequence, Lit start) {
    Draft *draft = monitor->executor->draft;
    Circuit *circuit = draft->circuit;
    Attempts attempts = {.matched = LIT_FALSE, .failed = LIT_FALSE};
    Lits can_move = {0};
    PUSH(attempts.now, start);
    EXTEND(attempts.now, sequence->accepts.size, LIT_FALSE);
    EXTEND(attempts.next, sequence->accepts.size, LIT_FALSE);
    EXTEND(can_move, sequence->accepts.size, LIT_FALSE);
    EXTEND(attempts.samplers, sequence->accepts.size, NO_INDEX);
    for (uint32_t state = 1; state < sequence->accepts.size; state++) {
        attempts.samplers.items[state] = draft_add_sampler(draft, monitor->clock, monitor->disabled, RESET_ZERO);
        attempts.now.items[state] = LAST(draft->samplers).leaf;
    }
    EACH (tick, sequence->ticks) {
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

static void attempts_end(const Monitor *monitor, Attempts *attempts) {
    for (uint32_t state = 1; state < attempts->samplers.size; state++)
        monitor->executor->draft->samplers.items[attempts->samplers.items[state]].data = attempts->next.items[state];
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
    Circuit *circuit = monitor->executor->circuit;
    Attempts followed = attempts_begin(monitor, sequence, LIT_FALSE);
    Lit has_ended = LIT_TRUE;
    for (uint32_t state = 1; state < sequence->accepts.size; state++)
        if (!sequence->accepts.items[state])
            has_ended = circuit_and(circuit, has_ended, lit_not(followed.now.items[state]));
    for (uint32_t state = 1; state < sequence->accepts.size; state++)
        followed.next.items[state] =
            circuit_choose(circuit, has_ended, all->next.items[state], followed.next.items[state]);
    oblige(monitor, OBLIGATION_FAIRNESS, has_ended);
    attempts_end(monitor, &followed);
}

// It takes over the sequence. An empty match does not count.
static void require_match(const Monitor *monitor, Sequence sequence, Lit start, bool is_strong) {
    sequence.accepts.items[0] = false;
    sequence = sequence_first_match(monitor, sequence);
    Attempts attempts = attempts_begin(monitor, &sequence, start);
    oblige(monitor, OBLIGATION_SAFETY, lit_not(attempts.failed));
    if (is_strong)
        require_end(monitor, &sequence, &attempts);
    attempts_end(monitor, &attempts);
    sequence_free(&sequence);
}

static void require(const Monitor *monitor, const Construct *property, Lit start);

static void refuse_form(const Monitor *monitor, const Construct *property, const char *form) {
    draft_fail(monitor->executor->draft, property->place, "%s is not supported in an assumption", form);
}

// An open-ended sequence that is not strong holds by waiting for ever, which only `strong` rules out.
static Sequence decidable_sequence(const Monitor *monitor, const Construct *property) {
    Sequence sequence =
        sequence_of(monitor, property->kind == SV_STRONG || property->kind == SV_WEAK ? property->parts[0] : property);
    if (sequence.is_unbounded && property->kind != SV_STRONG)
        refuse_form(monitor, property, "in this place, a sequence of unbounded length without strong( )");
    sequence.accepts.items[0] = false;
    return sequence;
}

static Lit condition_of(const Monitor *monitor, const Construct *property) {
    if (property->kind == SV_NEGATION)
        return lit_not(condition_of(monitor, property->parts[0]));
    if (property->kind == SV_BOOLEAN)
        return evaluate_condition(monitor->executor, property->parts[0]);
    refuse_form(monitor, property, "in this place, a property that takes time");
    return LIT_FALSE;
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

static void require_eventually(const Monitor *monitor, const Construct *property, Lit start) {
    int64_t least = 0;
    int64_t most = UNBOUNDED;
    read_bounds(monitor, property, &least, &most);
    const Construct *goal = property->parts[0];
    Sequence found = goal->kind == SV_NEGATION ? sequence_of_condition(condition_of(monitor, goal))
                                               : decidable_sequence(monitor, goal);
    require_match(monitor, sequence_concatenate(sequence_wait(monitor, least, most), found), start,
                  property->kind == SV_S_EVENTUALLY || goal->kind == SV_STRONG);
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

static void require_form(const Monitor *monitor, const Construct *property, Lit start) {
    Circuit *circuit = monitor->executor->circuit;
    const Construct *const *parts = property->parts;
    switch (property->kind) {
    case SV_STRONG:
    case SV_WEAK:
        require_match(monitor, sequence_of(monitor, parts[0]), start, property->kind == SV_STRONG);
        break;
    case SV_IMPLICATION:
        require(monitor, parts[1], matches(monitor, sequence_of(monitor, parts[0]), start));
        break;
    case SV_NEXT_IMPLICATION:
        require(monitor, parts[1],
                matches(monitor, sequence_concatenate(sequence_of(monitor, parts[0]), sequence_of_condition(LIT_TRUE)),
                        start));
        break;
    case SV_BOTH:
        require(monitor, parts[0], start);
        require(monitor, parts[1], start);
        break;
    case SV_EITHER: {
        bool is_left_plain = parts[0]->kind == SV_BOOLEAN;
        require_branches(monitor, condition_of(monitor, parts[!is_left_plain]), NULL, parts[is_left_plain], start);
        break;
    }
    case SV_IMPLIES:
        require_branches(monitor, condition_of(monitor, parts[0]), parts[1], NULL, start);
        break;
    case SV_IF_PROPERTY:
        require_branches(monitor, evaluate_condition(monitor->executor, parts[0]), parts[1], parts[2], start);
        break;
    case SV_IFF: {
        Lit left = condition_of(monitor, parts[0]);
        oblige(monitor, OBLIGATION_SAFETY,
               circuit_implies(circuit, start, circuit_equal(circuit, left, condition_of(monitor, parts[1]))));
        break;
    }
    case SV_NEGATION: {
        Sequence forbidden = decidable_sequence(monitor, parts[0]);
        oblige(monitor, OBLIGATION_SAFETY, lit_not(matches(monitor, forbidden, start)));
        break;
    }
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
    if (is_sequence(property))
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
        if (own->edges.size == 1 && edge->lit == own->edges.items[0].lit)
            return edge->guard;
    return value_any(executor, refuse(executor, statement, "an assumption whose clock is not that of its block"));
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
    executor->is_sampling = true;
    Monitor monitor = {executor, statement->place, executor->clock,
                       disabled ? evaluate_condition(executor, disabled) : LIT_FALSE};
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
