// A sequence is a regular expression over clock ticks (IEEE 1800, annex F). It becomes an automaton without empty moves
// by the usual constructions on Glushkov automata; `intersect` is their product, and `first_match` the subset
// construction. The guards are literals, so the letters are never listed.
//
// The standard lets an attempt live for as long as it could match if all later conditions were true, even those that
// contradict each other. A tick whose guard is false is never taken, but keeps an attempt alive in this sense.
#include "model/verilog/slang/execute/sequences.h"

enum { MOST_STATES = 1 << 14, TICKS_PER_STATE = 8 };

void sequence_free(Sequence *sequence) {
    RELEASE(sequence->accepts);
    RELEASE(sequence->ticks);
}

static Sequence without_ticks(bool accepts) {
    Sequence sequence = {0};
    PUSH(sequence.accepts, accepts);
    return sequence;
}

Sequence sequence_of_condition(Lit condition) {
    Sequence sequence = without_ticks(false);
    PUSH(sequence.accepts, true);
    PUSH(sequence.ticks, (Tick){0, 1, condition});
    return sequence;
}

static bool is_small(const Monitor *monitor, size_t size) {
    return !monitor->executor->draft->has_failed &&
           (size <= MOST_STATES || draft_fail(monitor->executor->draft, monitor->place,
                                              "this assumption needs more than %d states", MOST_STATES));
}

// Adds all of `other` but its first state and the ticks from that. Returns what is added to the numbers of its states.
static uint32_t add_states(Sequence *sequence, const Sequence *other) {
    uint32_t shift = sequence->accepts.size - 1;
    APPEND(sequence->accepts, other->accepts.items + 1, other->accepts.size - 1);
    EACH (tick, other->ticks)
        if (tick->from)
            PUSH(sequence->ticks, (Tick){tick->from + shift, tick->to + shift, tick->guard});
    sequence->is_unbounded |= other->is_unbounded;
    return shift;
}

// Lets `other` start from the state.
static void add_start(Sequence *sequence, uint32_t state, const Sequence *other, uint32_t shift) {
    for (uint32_t i = 0, count = other->ticks.size; i < count; i++)
        if (!other->ticks.items[i].from)
            PUSH(sequence->ticks, (Tick){state, other->ticks.items[i].to + shift, other->ticks.items[i].guard});
}

static Sequence copy_of(const Sequence *sequence) {
    Sequence copy = without_ticks(sequence->accepts.items[0]);
    add_start(&copy, 0, sequence, add_states(&copy, sequence));
    return copy;
}

Sequence sequence_concatenate(Sequence first, Sequence second) {
    uint32_t shift = add_states(&first, &second);
    for (uint32_t state = 0; state <= shift; state++) {
        if (first.accepts.items[state])
            add_start(&first, state, &second, shift);
        first.accepts.items[state] &= second.accepts.items[0];
    }
    sequence_free(&second);
    return first;
}

// The last tick of the one is the first of the other.
static Sequence fuse(Circuit *circuit, Sequence first, Sequence second) {
    uint32_t count = first.ticks.size;
    uint32_t shift = add_states(&first, &second);
    for (uint32_t i = 0; i < count; i++) {
        Tick last = first.ticks.items[i];
        EACH (tick, second.ticks)
            if (first.accepts.items[last.to] && !tick->from)
                PUSH(first.ticks, (Tick){last.from, tick->to + shift, circuit_and(circuit, last.guard, tick->guard)});
    }
    memset(first.accepts.items, false, shift + 1);
    sequence_free(&second);
    return first;
}

static Sequence unite(Sequence first, Sequence second) {
    add_start(&first, 0, &second, add_states(&first, &second));
    first.accepts.items[0] |= second.accepts.items[0];
    sequence_free(&second);
    return first;
}

Sequence sequence_repeat(const Monitor *monitor, Sequence sequence, int64_t least, int64_t most) {
    Sequence whole = without_ticks(true);
    Bytes accepts = {0};
    int64_t copies = most == UNBOUNDED ? MAX(least, 1) : most;
    for (int64_t done = 0; is_small(monitor, whole.accepts.size + (size_t)done / 2); done++) {
        EXTEND(accepts, whole.accepts.size, false);
        for (uint32_t state = 0; done >= least && state < accepts.size; state++)
            accepts.items[state] |= whole.accepts.items[state];
        if (done == copies)
            break;
        Sequence next = copy_of(&sequence);
        for (uint32_t state = 1; most == UNBOUNDED && done + 1 == copies && state < next.accepts.size; state++)
            if (next.accepts.items[state])
                add_start(&next, state, &next, 0);
        whole = sequence_concatenate(whole, next);
    }
    EXTEND(accepts, whole.accepts.size, false);
    SWAP(accepts, whole.accepts);
    whole.is_unbounded |= most == UNBOUNDED;
    RELEASE(accepts);
    sequence_free(&sequence);
    return whole;
}

Sequence sequence_wait(const Monitor *monitor, int64_t least, int64_t most) {
    return sequence_repeat(monitor, sequence_of_condition(LIT_TRUE), least, most);
}

static Sequence lasting(const Monitor *monitor, Lit condition) {
    return sequence_repeat(monitor, sequence_of_condition(condition), 0, UNBOUNDED);
}

Sequence sequence_reach(const Monitor *monitor, Lit condition) {
    Sequence waiting = lasting(monitor, lit_not(condition));
    return sequence_concatenate(waiting, sequence_of_condition(condition));
}

void sequence_trim(Sequence *sequence) {
    Bytes is_useful = {0};
    APPEND(is_useful, sequence->accepts.items, sequence->accepts.size);
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (uint32_t i = sequence->ticks.size; i--;) {
            Tick tick = sequence->ticks.items[i];
            has_grown |= is_useful.items[tick.to] && !is_useful.items[tick.from];
            is_useful.items[tick.from] |= is_useful.items[tick.to];
        }
    }
    uint32_t kept = 0;
    EACH (tick, sequence->ticks)
        if (is_useful.items[tick->to])
            sequence->ticks.items[kept++] = *tick;
    sequence->ticks.size = kept;
    RELEASE(is_useful);
}

// While both operands go on they may yet end together, whatever their lengths. State 1 stands for that end.
static Sequence intersect(const Monitor *monitor, Sequence first, Sequence second) {
    Sequence both = {.is_unbounded = first.is_unbounded && second.is_unbounded};
    Table pairs = {0};
    sequence_trim(&first);
    sequence_trim(&second);
    table_add(&pairs, (uint32_t[]){0, 0}, 2 * sizeof(uint32_t));
    table_add(&pairs, (uint32_t[]){NO_INDEX, NO_INDEX}, 2 * sizeof(uint32_t));
    for (uint32_t state = 0; state < pairs.keys.size; state++) {
        const uint32_t *pair = pairs.keys.items[state].bytes;
        uint32_t earlier_ticks = both.ticks.size;
        PUSH(both.accepts, state == 1 || (first.accepts.items[pair[0]] && second.accepts.items[pair[1]]));
        EACH (a, first.ticks) {
            if (a->from != pair[0] || !is_small(monitor, MAX(pairs.keys.size, both.ticks.size / TICKS_PER_STATE)))
                continue;
            EACH (b, second.ticks)
                if (b->from == pair[1])
                    PUSH(both.ticks, (Tick){state, table_add(&pairs, (uint32_t[]){a->to, b->to}, 2 * sizeof(uint32_t)),
                                            circuit_and(monitor->executor->circuit, a->guard, b->guard)});
        }
        if (both.ticks.size > earlier_ticks)
            PUSH(both.ticks, (Tick){state, 1, LIT_FALSE});
    }
    table_free(&pairs);
    sequence_free(&first);
    sequence_free(&second);
    return both;
}

typedef struct {
    const Monitor *monitor;
    const Sequence *sequence;
    Sequence result;
    Table subsets; // sorted states; the one for all matches is empty
    ARRAY(Tick) leaving;
    Indices targets;
    uint32_t from;
} SubsetConstruction;

static void add_subset_tick(SubsetConstruction *construction, Lit guard, bool accepts) {
    Indices subset = {0};
    APPEND(subset, construction->targets.items, accepts ? 0 : construction->targets.size);
    SORT(subset, compare_indices);
    uint32_t distinct = 0;
    EACH (state, subset)
        if (!distinct || subset.items[distinct - 1] != *state)
            subset.items[distinct++] = *state;
    uint32_t to = table_add(&construction->subsets, subset.items, distinct * sizeof(uint32_t));
    PUSH(construction->result.ticks, (Tick){construction->from, to, guard});
    RELEASE(subset);
}

// Splits `guard` by whether each of the leaving ticks from `next` on can be taken.
static void split_guard(SubsetConstruction *construction, uint32_t next, Lit guard) {
    Executor *executor = construction->monitor->executor;
    if (!draft_is_possible(executor->draft, guard) ||
        !is_small(construction->monitor,
                  MAX(construction->result.ticks.size / TICKS_PER_STATE, construction->subsets.keys.size)))
        return;
    bool accepts = construction->targets.size && construction->sequence->accepts.items[LAST(construction->targets)];
    if (accepts || next == construction->leaving.size) {
        if (construction->targets.size)
            add_subset_tick(construction, guard, accepts);
        return;
    }
    Tick tick = construction->leaving.items[next];
    PUSH(construction->targets, tick.to);
    split_guard(construction, next + 1, circuit_and(executor->circuit, guard, tick.guard));
    construction->targets.size--;
    split_guard(construction, next + 1, circuit_and(executor->circuit, guard, lit_not(tick.guard)));
}

Sequence sequence_first_match(const Monitor *monitor, Sequence sequence) {
    sequence_trim(&sequence);
    SubsetConstruction construction = {monitor, &sequence, {.is_unbounded = sequence.is_unbounded}};
    table_add(&construction.subsets, &construction.from, sizeof construction.from);
    for (; construction.from < construction.subsets.keys.size; construction.from++) {
        Key subset = construction.subsets.keys.items[construction.from];
        bool accepts = !subset.length || (!construction.from && sequence.accepts.items[0]);
        PUSH(construction.result.accepts, accepts);
        construction.leaving.size = 0;
        EACH (tick, sequence.ticks)
            if (!accepts &&
                bsearch(&tick->from, subset.bytes, subset.length / sizeof(uint32_t), sizeof(uint32_t), compare_indices))
                PUSH(construction.leaving, *tick);
        if (construction.leaving.size)
            add_subset_tick(&construction, LIT_FALSE, true);
        if (is_small(monitor, construction.leaving.size))
            split_guard(&construction, 0, LIT_TRUE);
    }
    table_free(&construction.subsets);
    RELEASE(construction.leaving);
    RELEASE(construction.targets);
    sequence_free(&sequence);
    return construction.result;
}

bool is_sequence(const Construct *construct) {
    switch (construct->kind) {
    case SV_BOTH:
    case SV_EITHER:
        return is_sequence(construct->parts[0]) && is_sequence(construct->parts[1]);
    case SV_CLOCKED:
        return is_sequence(construct->parts[0]);
    case SV_BOOLEAN:
    case SV_DELAY:
    case SV_CONSECUTIVE:
    case SV_NONCONSECUTIVE:
    case SV_GOTO:
    case SV_INTERSECT:
    case SV_THROUGHOUT:
    case SV_WITHIN:
    case SV_FIRST_MATCH:
        return true;
    default:
        return false;
    }
}

void read_bounds(const Monitor *monitor, const Construct *construct, int64_t *least, int64_t *most) {
    const Construct *const *bounds = construct->parts + construct->part_count - 2;
    if (bounds[0] && evaluate_integer(monitor->executor, bounds[0], "a bound", least))
        evaluate_integer(monitor->executor, bounds[1], "a bound", most);
}

bool is_same_signal(Draft *draft, Lit a, Lit b) {
    Leaf one = draft_leaf(draft, a);
    Leaf other = draft_leaf(draft, b);
    return a == b ||
           (one.kind == LEAF_PLACEHOLDER && other.kind == LEAF_PLACEHOLDER && lit_negated(a) == lit_negated(b) &&
            draft_net_of(draft, one.index) == draft_net_of(draft, other.index));
}

void check_same_clock(const Monitor *monitor, const Construct *events) {
    Draft *draft = monitor->executor->draft;
    uint32_t process = add_clocked_process(monitor->executor, events);
    const Process *inner = &draft->processes.items[process];
    const Process *outer = &draft->processes.items[monitor->clock];
    bool is_same = inner->edges.size == outer->edges.size;
    for (uint32_t i = 0; is_same && i < inner->edges.size; i++)
        is_same = is_same_signal(draft, inner->edges.items[i].lit, outer->edges.items[i].lit) &&
                  is_same_signal(draft, inner->edges.items[i].guard, outer->edges.items[i].guard);
    if (!is_same)
        refuse(monitor->executor, events, "an assumption with several clocks");
}

static Sequence delayed(const Monitor *monitor, const Construct *delay, Sequence first, Sequence second) {
    int64_t least = 0;
    int64_t most = 0;
    read_bounds(monitor, delay, &least, &most);
    if (!most)
        return fuse(monitor->executor->circuit, first, second);
    Sequence at_once =
        least ? without_ticks(false) : fuse(monitor->executor->circuit, copy_of(&first), copy_of(&second));
    Sequence gap = sequence_wait(monitor, MAX(least - 1, 0), most == UNBOUNDED ? UNBOUNDED : most - 1);
    return unite(at_once, sequence_concatenate(sequence_concatenate(first, gap), second));
}

// The operand of [->] and [=], and the left one of `throughout`, is one condition.
static Lit take_condition(const Monitor *monitor, Sequence sequence) {
    Lit condition = sequence.ticks.size ? sequence.ticks.items[0].guard : LIT_FALSE;
    if (sequence.ticks.size != 1 || sequence.accepts.items[0])
        draft_fail(monitor->executor->draft, monitor->place, "a sequence stands where a condition is needed");
    sequence_free(&sequence);
    return condition;
}

static Sequence repeated(const Monitor *monitor, const Construct *repetition, Sequence sequence) {
    int64_t least = 0;
    int64_t most = 0;
    read_bounds(monitor, repetition, &least, &most);
    if (repetition->kind == SV_CONSECUTIVE)
        return sequence_repeat(monitor, sequence, least, most);
    Lit condition = take_condition(monitor, sequence);
    Sequence counted = sequence_repeat(monitor, sequence_reach(monitor, condition), least, most);
    return repetition->kind == SV_GOTO ? counted : sequence_concatenate(counted, lasting(monitor, lit_not(condition)));
}

static Sequence and_then_anything(const Monitor *monitor, Sequence sequence) {
    return sequence_concatenate(sequence, lasting(monitor, LIT_TRUE));
}

static Sequence combined(const Monitor *monitor, const Construct *construct, Sequence first, Sequence second) {
    switch (construct->kind) {
    case SV_DELAY:
        return delayed(monitor, construct, first, second);
    case SV_EITHER:
        return unite(first, second);
    case SV_INTERSECT:
        return intersect(monitor, first, second);
    case SV_THROUGHOUT:
        return intersect(monitor, lasting(monitor, take_condition(monitor, first)), second);
    case SV_WITHIN:
        return intersect(monitor, and_then_anything(monitor, sequence_concatenate(lasting(monitor, LIT_TRUE), first)),
                         second);
    default: {
        Sequence second_ends_last = intersect(monitor, and_then_anything(monitor, copy_of(&first)), copy_of(&second));
        return unite(second_ends_last, intersect(monitor, first, and_then_anything(monitor, second)));
    }
    }
}

static Sequence build(const Monitor *monitor, const Construct *construct) {
    if (construct->kind == SV_BOOLEAN)
        return sequence_of_condition(evaluate_condition(monitor->executor, construct->parts[0]));
    if (!is_sequence(construct)) {
        refuse(monitor->executor, construct,
               construct->kind == SV_UNSUPPORTED ? construct->text : "in an assumption, a property in this place");
        return without_ticks(false);
    }
    Sequence first = sequence_of(monitor, construct->parts[0]);
    if (construct->kind == SV_CLOCKED) {
        check_same_clock(monitor, construct->parts[1]);
        return first;
    }
    if (construct->kind == SV_FIRST_MATCH)
        return sequence_first_match(monitor, first);
    if (construct->kind == SV_CONSECUTIVE || construct->kind == SV_NONCONSECUTIVE || construct->kind == SV_GOTO)
        return repeated(monitor, construct, first);
    return combined(monitor, construct, first, sequence_of(monitor, construct->parts[1]));
}

Sequence sequence_of(const Monitor *monitor, const Construct *construct) {
    if (!descend(monitor->executor, construct))
        return without_ticks(false);
    Sequence sequence = build(monitor, construct);
    monitor->executor->depth--;
    is_small(monitor, sequence.accepts.size);
    return sequence;
}
