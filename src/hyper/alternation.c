#include "hyper/alternation.h"

#include "hyper/direct.h"
#include "product/claim.h"
#include "search/trial.h"
#include "worker/pool.h"

// Once no table within the bounds is left, the others get this long, and as long again as that took.
static const double GRACE_SECONDS = 0.5;

typedef enum { FORALL_EXISTS = 1, EXISTS_FORALL = 2, MORE_BLOCKS = 4 } Prefix;

typedef struct {
    Search *search;
    bool negated;
    int prefixes; // of the property as written
    double weight, delay;
} Entry;

// Tables give the plainest strategies, so they have a head start. The first entry is complete within the bounds.
static const Entry ENTRIES[] = {
    {search_tables, false, FORALL_EXISTS | EXISTS_FORALL | MORE_BLOCKS, 1, 0},
    {search_witness, true, FORALL_EXISTS, 0.5, 0},
    {search_witness, false, EXISTS_FORALL, 1, 0},
    {search_game, false, FORALL_EXISTS, 0.5, 0.05},
    {search_tables, true, EXISTS_FORALL | MORE_BLOCKS, 0.5, 0.02},
    {search_game, true, EXISTS_FORALL, 0.5, 0.05},
};

typedef struct {
    const Property *sides[2]; // as written, and negated
    Bounds bounds;
    ARRAY(Entry) entries;
} Race;

static Prefix prefix_of(const Property *property) {
    if (LAST(property->quantifiers).block > 1)
        return MORE_BLOCKS;
    return property->quantifiers.items[0].existential ? EXISTS_FORALL : FORALL_EXISTS;
}

// A lasso that refutes is no strategy in the user's eyes, so the bounds do not apply to it.
static void run_member(const Worker *worker, void *argument, uint32_t member, Text *reply) {
    const Race *race = argument;
    Entry entry = race->entries.items[member];
    Bounds bounds = entry.negated && entry.search == search_witness ? (Bounds){NO_INDEX, NO_INDEX} : race->bounds;
    Discovery discovery = entry.search(race->sides[entry.negated], bounds, worker);
    bool negated = entry.negated != discovery.refutes;
    if (discovery.strategy) {
        PACK(reply, negated);
        strategy_pack(race->sides[negated], discovery.strategy, reply);
    }
}

// The outermost traces that a strategy which sees nothing of the others produces.
static void show_outermost(Result *result, const Property *side, const Worker *worker) {
    Lit are_traces = claim_outermost_are_traces(side);
    Trial trial = trial_find(side, result->strategy, are_traces, worker);
    Runs outermost = {trial.runs.items, property_outermost(side), trial.runs.capacity};
    if (trial.answer == ANSWER_RUN)
        result_replay(result, side, &outermost, are_traces, worker);
    runs_free(&trial.runs);
}

static void describe(Result *result, const Property *side, bool negated) {
    result->verdict = negated ? VERDICT_FAILS : VERDICT_HOLDS;
    if (result->shown_traces && LAST(side->quantifiers).block == 1) {
        text_print(&result->reason, negated ? "these traces have no partner, of any length"
                                            : "these traces satisfy the formula, whatever the others are");
        return;
    }
    text_print(&result->reason, "a strategy %swith ", negated ? "for the negation " : "");
    strategy_describe(&result->reason, side, result->strategy);
    text_print(&result->reason, " wins every play");
}

static Result accept_strategy(const Race *race, const Text *reply, const CheckOptions *options, const Worker *worker) {
    Unpacker from = unpacker_of(reply);
    bool negated = false;
    UNPACK(&from, negated);
    const Property *side = race->sides[negated];
    Result result = {.strategy = strategy_unpack(side, &from), .strategy_was_found = true};
    if (options->engine == ENGINE_ABC || options->wants_evidence) {
        Result second = check_directly(side, result.strategy, options, worker);
        if (second.shown_traces)
            worker_fail(worker, "a strategy that was found loses when it is checked again");
        if (second.verdict != VERDICT_HOLDS && options->engine == ENGINE_ABC) {
            result_free(&result);
            return second;
        }
        SWAP(result.certificate, second.certificate);
        SWAP(result.strategy_file, second.strategy_file);
        result_free(&second);
    }
    if (side->quantifiers.items[0].existential)
        show_outermost(&result, side, worker);
    describe(&result, side, negated);
    return result;
}

static void explain(Result *result, const Race *race, const Pool *pool, bool exhausted, EndingKind worst) {
    const Property *property = race->sides[false];
    Text *reason = &result->reason;
    if (exhausted && race->bounds.states != NO_INDEX) {
        text_print(reason, "no strategy with at most %u state%s", race->bounds.states,
                   race->bounds.states > 1 ? "s" : "");
        if (race->bounds.lookahead != NO_INDEX)
            text_print(reason, " and lookahead %u", race->bounds.lookahead);
        text_print(reason, " wins%s", property->given ? " with the given moves" : "");
    } else {
        text_print(reason, "%s", exhausted ? "no strategy wins with the given moves" : ending_reason(worst));
    }
    uint32_t shown = 0;
    for (uint32_t member = exhausted; member < race->entries.size; member++) {
        if (*pool_note(pool, member))
            text_print(reason, "%s%s%s", shown++ ? "; " : " (", race->entries.items[member].negated ? "refuting, " : "",
                       pool_note(pool, member));
    }
    text_print(reason,
               "%s. Try %s, `strategy` lines for some inputs, or a `prophecy` if the witness depends on the far future",
               shown ? ")" : "", exhausted ? "higher bounds" : "higher limits");
}

Result check_alternation(const Property *property, const CheckOptions *options, const Worker *worker) {
    Property opposite = property_negated(property);
    Race race = {{property, &opposite}, options->bounds, {0}};
    Pool *pool = pool_new(worker, run_member, &race);
    for (size_t i = 0; i < COUNT(ENTRIES); i++) {
        if (ENTRIES[i].prefixes & (int)prefix_of(property)) {
            PUSH(race.entries, ENTRIES[i]);
            pool_add(pool, ENTRIES[i].weight, ENTRIES[i].delay);
        }
    }
    double started = wall_clock();
    bool exhausted = false;
    EndingKind worst = ENDED_WELL;
    Text reply = {0};
    for (Ending ending; !reply.size && pool_wait(pool, &ending);) {
        worst = MAX(worst, ending.kind);
        if (ending.kind == ENDED_WELL)
            text_append(&reply, ending.reply.items, ending.reply.size);
        if (ending.kind == ENDED_WELL && ending.member == 0) {
            exhausted = true;
            pool_limit(pool, GRACE_SECONDS + wall_clock() - started);
        }
    }
    Result result = {0};
    if (!reply.size)
        explain(&result, &race, pool, exhausted, worst);
    pool_free(pool);
    if (reply.size)
        result = accept_strategy(&race, &reply, options, worker);
    RELEASE(reply);
    RELEASE(race.entries);
    RELEASE(opposite.quantifiers);
    return result;
}
