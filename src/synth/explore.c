// Looks for a system, and at the same time for an environment that beats every system on several traces at once
// (Finkbeiner, Hahn, Lukert, Stenger and Tentrup, "Synthesizing reactive systems from hyperproperties", CAV 2018).
//
// Three lines of attack run side by side: plain sizes, rich sizes, and counter-strategies on more and more traces. Each
// starts its next attempt when one ends, and at growing intervals anyway, so that a size that is too small but hard to
// refute holds nothing up.
#include "synth/explore.h"

#include "evidence/manifest.h"
#include "search/search.h"
#include "spec/environment.h"
#include "synth/sizes.h"
#include "worker/pool.h"

#include <math.h>

// Once a system is found, or no size is left, what may still improve on that gets this long and a multiple of the past.
static const Effort GRACE_EFFORT = 2000 * MEGATICKS;
static const double GRACE_FACTOR = 3;
// Richer strategies for a smaller system rarely exist, so they get less.
static const Effort RICH_EFFORT = 1000 * MEGATICKS;
static const double RICH_FACTOR = 0.5;
// Strategies from beyond the shell of the system that was found are a long shot, and get much less.
static const Effort LONG_SHOT_EFFORT = 10 * MEGATICKS;
static const double LONG_SHOT_FACTOR = 0.5;
// Of the time that the run has left, the rest is kept for checking the answer.
static const double USABLE_TIME = 0.8;

static const Effort EFFORT_PER_ROW = 100;
enum { MOST_COUNTERS_AT_ONCE = 2 };

typedef enum { LINE_PLAIN, LINE_RICH, LINE_COUNTER, LINE_COUNT } Line;

static const struct {
    double weight;
    Effort first_interval;
    double growth;
} PACE[LINE_COUNT] = {[LINE_PLAIN] = {1, 100 * MEGATICKS, 1.4},
                      [LINE_RICH] = {0.6, 500 * MEGATICKS, 2},
                      [LINE_COUNTER] = {0.5, 30 * MEGATICKS, 8}};

typedef struct {
    Line line;
    Size size;
    uint32_t traces;
    bool running;
} Attempt;

typedef struct {
    const SynthesisProblem *specification;
    const Worker *worker;
    Obligations obligations;
    Sizes sizes;
    Pool *pool;
    ARRAY(Attempt) attempts;
    uint32_t traces, most_traces;
    uint32_t last_shell; // beyond it lie the long shots
    Effort started, end, rich_end, long_shot_end;
    Effort next_start[LINE_COUNT], interval[LINE_COUNT];
    EndingKind worst;
    bool too_large;
    Exploration result;
} Explorer;

// Masks of inputs that may wait: those that some output does not react to. More answers to see never hurt.
static Indices orders_of_moves(const Property *environment) {
    uint32_t all = (1U << LAST(environment->quantifiers).model->circuit->inputs.size) - 1;
    Indices orders = {0};
    for (uint32_t i = 0; environment->moves_first && i < environment->reactions.size; i++) {
        uint32_t late = all & ~environment->reactions.items[i];
        EACH (known, orders)
            late = *known == late ? 0 : late;
        APPEND(orders, &late, late != 0);
    }
    EXTEND(orders, 1, 0);
    return orders;
}

static void seek_counter(const Explorer *explorer, uint32_t traces, const Worker *worker, Text *reply) {
    worker_note(worker, "counter-strategies on %u trace%s", traces, traces > 1 ? "s" : "");
    Worker quiet = *worker;
    quiet.quiet = true;
    Problem problem = environment_problem(explorer->specification, traces);
    Property *property = problem.properties.items[0];
    Indices orders = orders_of_moves(property);
    Discovery discovery = {0};
    for (uint32_t i = 0; i < orders.size && !discovery.strategy; i++) {
        property->late_moves = orders.items[i];
        discovery = search_game(property, (Bounds){NO_INDEX, 0}, &quiet);
    }
    RELEASE(orders);
    if (discovery.strategy)
        strategy_pack(problem.properties.items[0], discovery.strategy, reply);
}

static void run_attempt(const Worker *worker, void *argument, uint32_t member, Text *reply) {
    const Explorer *explorer = argument;
    Attempt attempt = explorer->attempts.items[member];
    if (attempt.line == LINE_COUNTER) {
        worker_log_as(worker, "counter-strategies on %u traces", attempt.traces);
        seek_counter(explorer, attempt.traces, worker, reply);
        return;
    }
    worker_log_as(worker, "%u states, %u of strategies, lookahead %u", attempt.size.states,
                  attempt.size.strategy_states, attempt.size.lookahead);
    worker_note(worker, "%u states", attempt.size.states);
    Implementation implementation =
        synthesize_size(explorer->specification, &explorer->obligations, attempt.size, worker);
    implementation_pack(&implementation, reply);
}

static uint32_t count_running(const Explorer *explorer, Line line) {
    uint32_t count = 0;
    EACH (attempt, explorer->attempts)
        count += attempt->running && attempt->line == line;
    return count;
}

static uint32_t reachable_shell(const Explorer *explorer) {
    return effort_spent() < explorer->long_shot_end ? NO_INDEX
           : effort_spent() < explorer->rich_end    ? explorer->last_shell
                                                    : 0;
}

static bool start(Explorer *explorer, Line line) {
    Attempt attempt = {.line = line, .running = true};
    if (line == LINE_COUNTER && explorer->traces < explorer->most_traces)
        attempt.traces = ++explorer->traces;
    else if (line == LINE_COUNTER ||
             !(line == LINE_PLAIN ? sizes_next_plain(&explorer->sizes, &attempt.size)
                                  : sizes_next_rich(&explorer->sizes, reachable_shell(explorer), &attempt.size)))
        return false;
    PUSH(explorer->attempts, attempt);
    pool_add(explorer->pool, PACE[line].weight, 0);
    return true;
}

// Starting early is a bet, and with many inputs it costs gigabytes. So the line waits until the run has taken about as
// long as encoding the latest size once more with one further state would; and for traces, until few are left running.
static bool can_afford_another(const Explorer *explorer, Line line) {
    if (line == LINE_COUNTER)
        return count_running(explorer, line) < MOST_COUNTERS_AT_ONCE;
    double states = line == LINE_PLAIN ? explorer->sizes.plain + 1 : explorer->sizes.shell + 1;
    double inputs = synthesis_interface(explorer->specification)->input_signals.size;
    double rows = 0;
    EACH (obligation, explorer->obligations)
        rows += obligation->is_universal ? 0 : pow(states, 4) * pow(4, inputs);
    return rows * EFFORT_PER_ROW <= effort_spent() - explorer->started;
}

// Most specifications are settled before the first counter-strategy is due.
static void start_due(Explorer *explorer) {
    for (Line line = LINE_PLAIN; line < LINE_COUNT; line++) {
        bool is_early = line == LINE_COUNTER && !explorer->traces && count_running(explorer, LINE_PLAIN);
        uint32_t wanted = line == LINE_COUNTER ? !is_early : MAX(worker_jobs(explorer->worker) / 2, 1U);
        while (count_running(explorer, line) < wanted &&
               (line != LINE_RICH || !count_running(explorer, LINE_PLAIN) || can_afford_another(explorer, line)) &&
               start(explorer, line))
            continue;
        if (effort_spent() >= explorer->next_start[line]) {
            if (can_afford_another(explorer, line))
                start(explorer, line);
            explorer->next_start[line] = effort_spent() + floor(explorer->interval[line] *= PACE[line].growth);
        }
    }
}

static void cancel_pointless(Explorer *explorer) {
    for (uint32_t member = 0; member < explorer->attempts.size; member++) {
        Attempt *attempt = &explorer->attempts.items[member];
        bool pointless = attempt->line == LINE_COUNTER ? attempt->traces > explorer->most_traces
                                                       : attempt->size.states <= explorer->sizes.too_small ||
                                                             attempt->size.states > explorer->sizes.most.states ||
                                                             (attempt->line == LINE_RICH &&
                                                              size_shell(attempt->size) > reachable_shell(explorer));
        if (attempt->running && pointless)
            pool_cancel(explorer->pool, member);
        attempt->running &= !pointless;
    }
}

static Effort allow(const Explorer *explorer, Effort effort, double factor) {
    return effort_spent() + floor(effort + factor * (effort_spent() - explorer->started));
}

static void begin_grace(Explorer *explorer) {
    explorer->end = allow(explorer, GRACE_EFFORT, GRACE_FACTOR);
    Worker limited = worker_in_share(explorer->worker, USABLE_TIME);
    pool_limit(explorer->pool, &limited);
}

static void take_implementation(Explorer *explorer, Size size, const Text *reply) {
    Unpacker from = unpacker_of(reply);
    Implementation implementation = implementation_unpack(&from);
    if (implementation.answer == SIZE_TOO_SMALL) {
        explorer->sizes.too_small = MAX(explorer->sizes.too_small, size.states);
    } else if (implementation.answer == SIZE_TOO_LARGE) {
        explorer->too_large = true;
        sizes_give_up(&explorer->sizes, size);
    } else if (implementation.answer == SIZE_SUFFICES) {
        explorer->sizes.most.states = size.states - 1;
        explorer->most_traces = 0;
        explorer->last_shell = MIN(explorer->last_shell, size.states - 1);
        begin_grace(explorer);
        explorer->rich_end = allow(explorer, RICH_EFFORT, RICH_FACTOR);
        explorer->long_shot_end = allow(explorer, LONG_SHOT_EFFORT, LONG_SHOT_FACTOR);
        SWAP(implementation, explorer->result.implementation);
    }
    implementation_free(&implementation);
}

static void take_ending(Explorer *explorer, const Ending *ending) {
    Attempt *attempt = &explorer->attempts.items[ending->member];
    attempt->running = false;
    explorer->worst = ending_worse(explorer->worst, ending->kind);
    if (ending_is_late(ending->kind)) {
        explorer->end = 0;
    } else if (attempt->line != LINE_COUNTER) {
        if (ending->kind == ENDED_WELL)
            take_implementation(explorer, attempt->size, &ending->reply);
        else
            sizes_give_up(&explorer->sizes, attempt->size);
    } else if (ending->kind != ENDED_WELL) {
        explorer->most_traces = attempt->traces - 1;
    } else if (ending->reply.size) {
        explorer->result.counter_traces = attempt->traces;
        text_append(&explorer->result.counter, ending->reply.items, ending->reply.size);
        explorer->end = 0;
    }
}

static void race(Explorer *explorer) {
    while (effort_spent() < explorer->end) {
        cancel_pointless(explorer);
        start_due(explorer);
        bool has_sizes = count_running(explorer, LINE_PLAIN) || count_running(explorer, LINE_RICH);
        if (!has_sizes && !count_running(explorer, LINE_COUNTER))
            return;
        if (!has_sizes && isinf(explorer->end))
            begin_grace(explorer);
        Effort until = effort_spent() < explorer->rich_end ? MIN(explorer->rich_end, explorer->end) : explorer->end;
        until = effort_spent() < explorer->long_shot_end ? MIN(explorer->long_shot_end, until) : until;
        for (Line line = LINE_PLAIN; line < LINE_COUNT; line++)
            until = MIN(until, explorer->next_start[line]);
        Ending ending;
        if (pool_wait_until(explorer->pool, until, &ending))
            take_ending(explorer, &ending);
    }
}

static void explain(Explorer *explorer) {
    Text *reason = &explorer->result.reason;
    if (explorer->worst != ENDED_WELL)
        text_print(reason, "%s", ending_reason(explorer->worst));
    else
        text_print(reason,
                   explorer->too_large ? "the constraints grew too large" : "no system was found within the bounds");
    if (explorer->sizes.too_small)
        text_print(reason, "; none has fewer than %u states", explorer->sizes.too_small + 1);
    if (explorer->traces)
        text_print(reason, "; no counter-strategy was found on up to %u trace%s", explorer->traces,
                   explorer->traces > 1 ? "s" : "");
}

Exploration explore_sizes(const SynthesisProblem *specification, Size most, const Worker *worker) {
    worker_note(worker, "building automata");
    Explorer explorer = {specification,          worker,          obligations_prepare(specification),
                         .last_shell = NO_INDEX, .end = INFINITY, .rich_end = INFINITY};
    explorer.sizes = sizes_begin(&explorer.obligations, most);
    explorer.pool = pool_new(worker, run_attempt, &explorer, (PoolOptions){0});
    explorer.started = effort_spent();
    for (Line line = LINE_PLAIN; line < LINE_COUNT; line++)
        explorer.next_start[line] = explorer.started + (explorer.interval[line] = PACE[line].first_interval);
    EACH (obligation, explorer.obligations) {
        if (obligation->is_universal)
            explorer.most_traces =
                MAX(explorer.most_traces, obligation->property->quantifiers.size > 1 ? MOST_COUNTER_TRACES : 1U);
    }
    race(&explorer);
    uint32_t states = explorer.result.implementation.system.states;
    explorer.result.is_smallest = explorer.sizes.too_small + 1 == states;
    if (!states && !explorer.result.counter_traces)
        explain(&explorer);
    pool_free(explorer.pool);
    RELEASE(explorer.attempts);
    obligations_free(&explorer.obligations);
    return explorer.result;
}

void exploration_free(Exploration *exploration) {
    implementation_free(&exploration->implementation);
    RELEASE(exploration->counter);
    RELEASE(exploration->reason);
}
