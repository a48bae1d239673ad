// The method of Coenen, Finkbeiner, Sánchez and Tentrup, "Verifying hyperliveness", CAV 2019: if a strategy can build
// the existential traces step by step from the universal ones, and the engines show that it always wins, then the
// formula holds. The converse is false, since a witness may depend on the far future. So a search that finds nothing
// proves nothing, and `fails` comes only from a strategy for the negation or from the exact procedure, which run in the
// same race.
#include "hyper/alternation.h"

#include "exact/exact.h"
#include "hyper/race_result.h"
#include "search/trial.h"
#include "worker/pool.h"

// After this time the weights no longer count.
static const Effort HEAD_START_EFFORT = 750 * MEGATICKS;
// A strategy that has lost no play for long is the best hope.
static const double CANDIDATE_WEIGHT = 10;
// Once no table within the bounds is left, the other searches get this long, and as long again as that took.
static const Effort GRACE_EFFORT = 500 * MEGATICKS;
// Where evidence is wanted, an answer that has none waits for a strategy: this long, and a multiple of its time.
static const Effort EVIDENCE_EFFORT = 20000 * MEGATICKS;
static const double EVIDENCE_FACTOR = 20;
// The automata always give one, but the searches' are plainer and get this much of a head start. With
// `--method exact` it is the other way round.
static const Effort PLAIN_STRATEGY_EFFORT = 150 * MEGATICKS;
// The engines get this long, and a quarter as long as the exact procedure took, to contradict its traces.
static const Effort DOUBT_EFFORT = 10 * MEGATICKS;

typedef enum { FORALL_EXISTS = 1, EXISTS_FORALL = 2, MORE_BLOCKS = 4 } Prefix;

typedef struct {
    const char *name;
    Search *search;
    Procedure
        *procedure; // instead of a search; with neither, it checks a candidate or builds a strategy for what is known
    bool negated;
    int prefixes; // of the property as written
    double weight;
    Effort delay;
    Strategy *candidate;
} Entry;

// Tables give the plainest strategies, so they have a head start. They are complete within the bounds.
static const Entry ENTRIES[] = {
    {"tables", search_tables, NULL, false, FORALL_EXISTS, 2, 0},
    {"tables", search_tables, NULL, false, EXISTS_FORALL | MORE_BLOCKS, 0.7, 0},
    {"witness lassos", search_witness, NULL, true, FORALL_EXISTS, 0.5, 0},
    {"witness lassos", search_witness, NULL, false, EXISTS_FORALL, 1, 0},
    {"decision lists", search_greedy, NULL, false, FORALL_EXISTS, 2, 100 * MEGATICKS},
    {"random lassos", search_samples, NULL, true, FORALL_EXISTS, 1, 300 * MEGATICKS},
    {"random lassos", search_samples, NULL, false, EXISTS_FORALL, 0.5, 300 * MEGATICKS},
    {"equations", search_equations, NULL, false, FORALL_EXISTS | MORE_BLOCKS, 3, 10 * MEGATICKS},
    {"equations", search_equations, NULL, true, EXISTS_FORALL | MORE_BLOCKS, 1, 10 * MEGATICKS},
    {"the game", search_game, NULL, false, FORALL_EXISTS, 0.5, 25 * MEGATICKS},
    {"tables", search_tables, NULL, true, EXISTS_FORALL | MORE_BLOCKS, 0.5, 10 * MEGATICKS},
    {"the game", search_game, NULL, true, EXISTS_FORALL, 0.5, 25 * MEGATICKS},
    {"tables with prophecies", search_tables_with_prophecies, NULL, false, FORALL_EXISTS | MORE_BLOCKS, 0.4,
     20 * MEGATICKS},
    {"tables with prophecies", search_tables_with_prophecies, NULL, true, EXISTS_FORALL | MORE_BLOCKS, 0.3,
     20 * MEGATICKS},
    {"the game with prophecies", search_game_with_prophecies, NULL, false, FORALL_EXISTS, 0.3, 100 * MEGATICKS},
    {"the explicit procedure", NULL, decide_explicitly, false, FORALL_EXISTS | EXISTS_FORALL | MORE_BLOCKS, 1.2,
     2 * MEGATICKS},
    {"the symbolic procedure", NULL, decide_symbolically, false, FORALL_EXISTS | EXISTS_FORALL, 0.4, 25 * MEGATICKS},
};

typedef struct {
    const Property *sides[2]; // as written, and negated
    const CheckOptions *options;
    ARRAY(Entry) entries;
    RaceResult known; // once something is
    bool exhausted;   // no table within the bounds wins
    EndingKind worst;
} Race;

static Prefix prefix_of(const Property *property) {
    if (LAST(property->quantifiers).block > 1)
        return MORE_BLOCKS;
    return property->quantifiers.items[0].existential ? EXISTS_FORALL : FORALL_EXISTS;
}

// A lasso that refutes is no strategy in the user's eyes, so the bounds do not apply to it.
static RaceResult run_search(const Race *race, Entry entry, const Worker *worker) {
    Bounds own = race->options->bounds;
    Bounds bounds = entry.negated && (entry.search == search_witness || entry.search == search_samples)
                        ? (Bounds){NO_INDEX, NO_INDEX}
                        : own;
    Discovery discovery = entry.search(race->sides[entry.negated], bounds, worker);
    bool negated = entry.negated != discovery.refutes;
    // A search for the negation knows neither the given moves nor the bound on the property's own strategies.
    bool is_unwanted = discovery.strategy && entry.negated && !negated &&
                       (race->sides[false]->given || strategy_states(discovery.strategy) > own.states);
    return (RaceResult){.negated = negated,
                        .is_candidate = discovery.is_candidate,
                        .strategy = is_unwanted ? NULL : discovery.strategy};
}

static RaceResult run_procedure(const Race *race, Procedure *procedure, const Worker *worker) {
    bool negated = !race->sides[false]->quantifiers.items[0].existential;
    Property side = *race->sides[negated];
    side.given = NULL;
    Effort started = effort_spent();
    Decision decision = procedure(&side, worker);
    bool holds = decision.answer == ANSWER_RUN;
    RaceResult found = {
        .negated = negated == holds, .is_exact = decision.answer != ANSWER_UNKNOWN, .runs = decision.runs};
    if (holds && prefix_of(&side) != MORE_BLOCKS) {
        found.strategy = strategy_of_runs(&side, &decision.runs);
        Worker limited = worker_within(worker, DOUBT_EFFORT + (effort_spent() - started) / 4);
        if (trial_play(&side, found.strategy, &limited).answer == ANSWER_RUN)
            worker_fail(worker, "the engines contradict the exact procedure");
    }
    return found;
}

static RaceResult run_automata(const Race *race, const Worker *worker) {
    const RaceResult *known = &race->known;
    Property side = *race->sides[known->negated];
    side.given = NULL;
    RaceResult found = {.negated = known->negated, .strategy = strategy_from_automata(&side, &known->runs, worker)};
    worker_note(worker, "the strategy with prophecies is not checked yet");
    trial_confirm(&side, (Bounds){NO_INDEX, NO_INDEX}, &found.strategy, worker);
    return found;
}

static RaceResult check_candidate(const Race *race, Entry entry, const Worker *worker) {
    worker_note(worker, "a strategy has lost no play, but is not proved yet");
    bool wins = trial_in_parallel(race->sides[entry.negated], entry.candidate, worker) == ANSWER_NO_RUN;
    return (RaceResult){.negated = entry.negated, .strategy = wins ? entry.candidate : NULL};
}

static void run_member(const Worker *worker, void *argument, uint32_t member, Text *reply) {
    const Race *race = argument;
    Entry entry = race->entries.items[member];
    worker_log_as(worker, "%s%s", entry.name, entry.negated ? " for the negation" : "");
    RaceResult found = entry.search      ? run_search(race, entry, worker)
                       : entry.procedure ? run_procedure(race, entry.procedure, worker)
                       : entry.candidate ? check_candidate(race, entry, worker)
                                         : run_automata(race, worker);
    if (found.strategy || found.is_exact)
        race_result_pack(&found, race->sides, reply);
}

static void explain_bounds(Text *reason, const Race *race) {
    Bounds bounds = race->options->bounds;
    text_print(reason, "no strategy");
    if (bounds.states != NO_INDEX)
        text_print(reason, " with at most %u state%s", bounds.states, bounds.states > 1 ? "s" : "");
    if (bounds.states != NO_INDEX && bounds.lookahead != NO_INDEX)
        text_print(reason, " and lookahead %u", bounds.lookahead);
    text_print(reason, " wins%s", race->sides[false]->given ? " with the given moves" : "");
}

static void explain(Text *reason, const Race *race, const Pool *pool) {
    bool is_bounded = race->exhausted && race->options->method == METHOD_STRATEGY;
    if (is_bounded)
        explain_bounds(reason, race);
    else
        text_print(reason, "%s", ending_reason(race->worst));
    uint32_t shown = 0;
    for (uint32_t member = race->exhausted; member < race->entries.size; member++) {
        if (*pool_note(pool, member))
            text_print(reason, "%s%s%s", shown++ ? "; " : " (", race->entries.items[member].negated ? "refuting, " : "",
                       pool_note(pool, member));
    }
    const char *remedy = race->options->bounds.states != NO_INDEX ? "higher bounds" : "other moves";
    text_print(reason, "%s. Try %s", shown ? ")" : "", is_bounded ? remedy : "higher limits");
    if (race->options->method == METHOD_EXACT)
        text_print(reason, ", or `--method auto`, which also looks for strategies");
    else
        text_print(reason,
                   ", `strategy` lines for some inputs, or a `prophecy` if the witness depends on the far future");
}

static void enter(Race *race, Pool *pool, bool searches, bool procedures) {
    for (size_t i = 0; i < COUNT(ENTRIES); i++) {
        if ((ENTRIES[i].search ? searches : procedures) && ENTRIES[i].prefixes & (int)prefix_of(race->sides[false])) {
            PUSH(race->entries, ENTRIES[i]);
            pool_add(pool, ENTRIES[i].weight, ENTRIES[i].delay + (race->known.is_exact ? PLAIN_STRATEGY_EFFORT : 0));
        }
    }
}

// Leaves the cores, for a while, to the searches that could still prove what is now known.
static void wait_for_evidence(Race *race, Pool *pool, Effort elapsed, const Worker *worker) {
    bool has_searches = race->options->method != METHOD_EXACT;
    PUSH(race->entries, (Entry){.name = "prophecies from automata", .negated = race->known.negated});
    pool_add(pool, 3, has_searches ? PLAIN_STRATEGY_EFFORT : 0);
    enter(race, pool, !has_searches, false);
    for (uint32_t member = 0; member < race->entries.size; member++) {
        Entry entry = race->entries.items[member];
        if (entry.procedure || (entry.negated != race->known.negated && entry.search != search_witness))
            pool_cancel(pool, member);
    }
    Worker share = worker_in_share(worker, 0.5);
    Worker limited = worker_within(&share, EVIDENCE_EFFORT + EVIDENCE_FACTOR * elapsed);
    pool_limit(pool, &limited);
}

// False if nothing was found.
static bool await(Race *race, Pool *pool, const Worker *worker) {
    RaceResult *best = &race->known;
    Effort started = effort_spent();
    bool is_decided = false;
    for (Ending ending; pool_wait(pool, &ending);) {
        race->worst = ending_worse(race->worst, ending.kind);
        if (ending.kind != ENDED_WELL)
            continue;
        if (!ending.reply.size) {
            bool exhausts = race->entries.items[ending.member].search && ending.member == 0;
            race->exhausted |= exhausts;
            Worker limited = worker_within(worker, GRACE_EFFORT + effort_spent() - started);
            if (exhausts && race->options->method == METHOD_STRATEGY)
                pool_limit(pool, &limited);
            continue;
        }
        RaceResult found = race_result_unpack(race->sides, &ending.reply);
        if (found.is_candidate) {
            PUSH(race->entries, (Entry){.name = "a candidate", .negated = found.negated, .candidate = found.strategy});
            pool_add_favourite(pool, CANDIDATE_WEIGHT);
            continue;
        }
        if (is_decided && found.negated != best->negated)
            worker_fail(worker, "a strategy contradicts the exact procedure");
        worker_log(worker, "won by %s%s", race->entries.items[ending.member].name,
                   race->entries.items[ending.member].negated ? " for the negation" : "");
        runs_free(&best->runs);
        *best = found;
        is_decided = true;
        if (best->strategy || !race->options->wants_evidence)
            break;
        wait_for_evidence(race, pool, effort_spent() - started, worker);
    }
    return is_decided;
}

Result check_alternation(const Property *property, const CheckOptions *options, const Worker *worker) {
    Property opposite = property_negated(property);
    Race race = {.sides = {property, &opposite}, .options = options};
    Pool *pool = pool_new(worker, run_member, &race, (PoolOptions){.head_start = HEAD_START_EFFORT});
    enter(&race, pool, options->method != METHOD_EXACT, options->method != METHOD_STRATEGY);
    bool is_decided = await(&race, pool, worker);
    Result result = {0};
    if (!is_decided)
        explain(&result.reason, &race, pool);
    pool_free(pool);
    if (is_decided)
        result = race_result_accept(&race.known, race.sides[race.known.negated], options, worker);
    EACH (entry, race.entries)
        strategy_free(entry->candidate);
    RELEASE(race.entries);
    RELEASE(opposite.quantifiers);
    return result;
}
