#include "simulation/stimulus.h"

// Every so often an epoch is taken blindly, so that what moves little, such as a reset, is tested too.
enum { LANES = 64, EPOCH_STEPS = 12, BLIND_PERIOD = 16, SMALL_BITS = 3 };
// For moving a bit for the first time. Gates count too, since they show that an input has come closer to a value that
// is decoded.
enum { GATE_REWARD = 1 << 14, LATCH_REWARD = 1 << 18 };

typedef uint64_t Lanes;

// Each member has the lanes in which an input has that habit.
typedef struct {
    Lanes biased, high, strongly, slow, small, drifting;
} Habit;

typedef struct {
    Lit lit;
    uint32_t epochs; // in which it has moved
    Lanes before, moved;
} Target;

typedef struct {
    const Circuit *circuit;
    const Probes *probes;
    uint64_t seed;
    Lanes *values; // by variable
    Lanes *next;   // by latch
    Lanes *inputs; // by step of the epoch, and then by input
    Habit *habits; // by drive
    ARRAY(Target) targets;
} Search;

static Lanes value_of(const Search *search, Lit lit) {
    return lit_negated(lit) ? ~search->values[lit_var(lit)] : search->values[lit_var(lit)];
}

static Lanes choose(Lanes condition, Lanes then, Lanes otherwise) {
    return (condition & then) | (~condition & otherwise);
}

// Each lane is set with a chance of one in 2 to the power of `halvings`.
static Lanes chance(Search *search, int halvings) {
    Lanes lanes = ~(Lanes)0;
    while (halvings--)
        lanes &= random_next(&search->seed);
    return lanes;
}

static Habit random_habit(Search *search, bool is_word) {
    Habit habit = {0};
    habit.biased = is_word ? chance(search, 2) : ~chance(search, 2);
    habit.high = chance(search, 1);
    habit.strongly = ~chance(search, 2);
    habit.slow = chance(search, 2);
    habit.small = chance(search, 2);
    habit.drifting = is_word ? chance(search, 2) : 0;
    return habit;
}

static void drive_randomly(Search *search, const Drive *drive, const Habit *habit) {
    Lanes holds = habit->slow & ~chance(search, 2);
    for (uint32_t i = 0; i < drive->bits.size; i++) {
        DrivenBit bit = drive->bits.items[i];
        if (bit.input == LIT_NONE)
            continue;
        Lanes *value = &search->values[lit_var(bit.input)];
        if (bit.is_clock) {
            *value ^= ~holds & ~chance(search, 2);
            continue;
        }
        Lanes exceptions = chance(search, 3);
        exceptions &= ~habit->strongly | chance(search, 3);
        Lanes fresh = choose(habit->biased, habit->high ^ exceptions, chance(search, 1));
        fresh = choose(holds, *value, i < SMALL_BITS ? fresh : fresh & ~habit->small);
        *value = choose(habit->drifting, *value ^ chance(search, 6), fresh);
    }
}

static void take_step(Search *search, Lanes *inputs, bool is_first) {
    const Circuit *circuit = search->circuit;
    for (uint32_t i = 0; i < search->probes->drives.size; i++)
        drive_randomly(search, &search->probes->drives.items[i], &search->habits[i]);
    for (uint32_t i = 0; i < circuit->inputs.size; i++)
        inputs[i] = value_of(search, circuit->inputs.items[i]);
    for (Var var = 1; var < circuit->nodes.size; var++) {
        const Node *node = &circuit->nodes.items[var];
        if (node->kind == NODE_GATE)
            search->values[var] = value_of(search, node->left) & value_of(search, node->right);
        else if (node->kind == NODE_LATCH)
            search->values[var] = search->next[node->index];
    }
    for (uint32_t i = 0; i < circuit->latches.size; i++)
        search->next[i] = value_of(search, circuit->latches.items[i].next);
    EACH (target, search->targets) {
        Lanes value = value_of(search, target->lit);
        target->moved |= is_first ? 0 : value ^ target->before;
        target->before = value;
    }
}

static uint32_t best_lane(const Search *search) {
    uint64_t rewards[LANES] = {0};
    EACH (target, search->targets) {
        uint64_t full = circuit_is_gate(search->circuit, target->lit) ? GATE_REWARD : LATCH_REWARD;
        uint64_t reward = full / ((uint64_t)(target->epochs + 1) * (target->epochs + 1));
        for (Lanes rest = target->moved; rest; rest &= rest - 1)
            rewards[__builtin_ctzll(rest)] += reward;
    }
    uint32_t best = 0;
    for (uint32_t lane = 1; lane < LANES; lane++)
        best = rewards[lane] > rewards[best] ? lane : best;
    return best;
}

static Lanes spread(Lanes lanes, uint32_t lane) { return 0 - (lanes >> lane & 1); }

// All lanes go on from where this one has come to.
static void follow_lane(Search *search, uint32_t lane) {
    EACH (input, search->circuit->inputs)
        search->values[lit_var(*input)] = spread(search->values[lit_var(*input)], lane);
    for (uint32_t i = 0; i < search->circuit->latches.size; i++)
        search->next[i] = spread(search->next[i], lane);
    EACH (target, search->targets)
        *target = (Target){target->lit, target->epochs + (target->moved >> lane & 1), spread(target->before, lane)};
}

static void add_epoch(Search *search, Run *run, uint32_t length) {
    // Half of the lanes change only a few habits, which lets a long operation go on.
    Lanes steady = run->length ? chance(search, 1) : 0;
    for (uint32_t i = 0; i < search->probes->drives.size; i++) {
        Habit fresh = random_habit(search, search->probes->drives.items[i].bits.size > 1);
        Habit *habit = &search->habits[i];
        Lanes kept = steady & ~chance(search, 2);
        *habit = (Habit){choose(kept, habit->biased, fresh.biased),     choose(kept, habit->high, fresh.high),
                         choose(kept, habit->strongly, fresh.strongly), choose(kept, habit->slow, fresh.slow),
                         choose(kept, habit->small, fresh.small),       choose(kept, habit->drifting, fresh.drifting)};
    }
    for (uint32_t step = 0; step < EPOCH_STEPS; step++)
        take_step(search, search->inputs + (size_t)step * run->width, !run->length && !step);
    bool is_blind = run->length / EPOCH_STEPS % BLIND_PERIOD == BLIND_PERIOD - 1;
    uint32_t lane = is_blind ? 0 : best_lane(search);
    for (uint32_t step = 0; step < EPOCH_STEPS && run->length < length; step++) {
        uint8_t *inputs = run_add_step(run);
        for (uint32_t i = 0; i < run->width; i++)
            inputs[i] = search->inputs[(size_t)step * run->width + i] >> lane & 1;
    }
    follow_lane(search, lane);
    for (Habit *habit = search->habits; habit < search->habits + search->probes->drives.size; habit++)
        *habit = (Habit){spread(habit->biased, lane), spread(habit->high, lane),  spread(habit->strongly, lane),
                         spread(habit->slow, lane),   spread(habit->small, lane), spread(habit->drifting, lane)};
}

Run stimulus_choose(const Circuit *circuit, const Probes *probes, uint32_t length) {
    Search search = {.circuit = circuit,
                     .probes = probes,
                     .values = NEW(Lanes, circuit->nodes.size),
                     .next = NEW(Lanes, circuit->latches.size),
                     .inputs = NEW(Lanes, (size_t)EPOCH_STEPS * circuit->inputs.size),
                     .habits = NEW(Habit, probes->drives.size)};
    for (Var var = 1; var < circuit->nodes.size; var++)
        if (circuit->nodes.items[var].kind != NODE_INPUT)
            PUSH(search.targets, (Target){lit_of(var)});
    Run run = run_new(circuit, 0);
    for (uint32_t i = 0; i < circuit->latches.size; i++) {
        if (circuit->latches.items[i].reset == RESET_FREE)
            run.initial.items[i] = chance(&search, 1) & 1;
        search.next[i] = spread(run.initial.items[i], 0);
    }
    while (run.length < length)
        add_epoch(&search, &run, length);
    RELEASE(search.targets);
    free(search.habits);
    free(search.inputs);
    free(search.next);
    free(search.values);
    return run;
}
