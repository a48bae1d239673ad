// Where many traces have no partner, drawing one is quicker than learning why the others have. But a SAT solver always
// draws the plainest run, and random simulation does not keep the premises. So a solver is asked for a lasso of some
// length with random values for all inputs, and the values in each conflict are dropped until it finds one (after
// Nadel, "Generating diverse solutions in SAT", SAT 2011). Each lasso beats the first guess of a partner. The engines
// then look for another partner, and only their proof that there is none ends the search.
#include "circuit/unroll.h"
#include "engine/unrolled.h"
#include "product/claim.h"
#include "search/search.h"
#include "search/targets.h"
#include "search/trial.h"

enum { SHORTEST_SAMPLE = 4, LENGTHS = 6, MOST_SAMPLES = 2000, CONFLICTS_PER_QUERY = 3000 };
static const Effort TURN_EFFORT = 100 * MEGATICKS;
static const Effort LEAST_EFFORT_OF_SAMPLE = 10 * MEGATICKS;
static const double PATIENCE_GROWTH = 2;
static const Effort FIRST_PATIENCE_EFFORT = 100 * MEGATICKS;

typedef struct {
    Product product;
    Circuit *observed;
    Observation loop;
    Unrolling unrolling;
    Sat *sat;
    Lits holds_until; // by step: the constraints have held up to it
    uint64_t seed;
} Sampler;

// That a lasso ends with that step.
static Lit closes_after(Sampler *sampler, uint32_t length) {
    Circuit *steps = sampler->unrolling.to;
    while (sampler->holds_until.size < length) {
        Lit holds = sampler->holds_until.size ? LAST(sampler->holds_until) : LIT_TRUE;
        EACH (constraint, sampler->observed->constraints)
            holds = circuit_and(steps, holds, unroll(&sampler->unrolling, *constraint, sampler->holds_until.size));
        PUSH(sampler->holds_until, holds);
    }
    return circuit_and(steps, sampler->holds_until.items[length - 1],
                       unroll(&sampler->unrolling, sampler->loop.bad, length - 1));
}

static void wish_for(Sampler *sampler, Lits *wishes, Lit leaf, uint32_t step) {
    Lit image = leaf == LIT_NONE ? LIT_NONE : unroll(&sampler->unrolling, leaf, step);
    if (image != LIT_NONE && !lit_is_constant(image))
        PUSH(*wishes, lit_not_if(image, random_next(&sampler->seed) & 1));
}

// The solver has a model if it returns true. The last quarter of the steps is left to it, to close the loop.
static bool draw(Sampler *sampler, uint32_t traces, uint32_t length) {
    Lit closes = closes_after(sampler, length);
    Lits wishes = {0};
    for (const Member *member = sampler->product.copies.items; traces--; member++) {
        EACH (latch, member->latches)
            wish_for(sampler, &wishes, *latch, 0);
        for (uint32_t step = 0; step < length - length / 4; step++) {
            EACH (input, member->inputs)
                wish_for(sampler, &wishes, *input, step);
        }
    }
    SatAnswer answer = SAT_UNDECIDED;
    for (bool has_dropped = true; has_dropped;) {
        sat_assume(sampler->sat, closes);
        EACH (wish, wishes)
            sat_assume(sampler->sat, *wish);
        sat_limit_conflicts(sampler->sat, CONFLICTS_PER_QUERY);
        answer = sat_solve(sampler->sat);
        has_dropped = false;
        uint32_t kept = 0;
        for (uint32_t i = wishes.size; answer != SAT_SATISFIABLE && i--;) {
            bool is_suspect = answer == SAT_UNDECIDED || sat_needed(sampler->sat, wishes.items[i]);
            if (is_suspect && (!has_dropped || random_next(&sampler->seed) % 4 == 0)) {
                wishes.items[i] = LIT_NONE;
                has_dropped = true;
            }
        }
        EACH (wish, wishes) {
            if (*wish != LIT_NONE)
                wishes.items[kept++] = *wish;
        }
        wishes.size = kept;
    }
    RELEASE(wishes);
    return answer == SAT_SATISFIABLE;
}

// Null if its moves take too long to repeat.
static Strategy *drawn_lassos(Sampler *sampler, const Property *property, const Property *opposite, uint32_t length) {
    Run run = unrolled_run(&sampler->unrolling, sampler->sat, length);
    Run lasso = observed_lasso(&sampler->product.question, sampler->observed, sampler->loop.in_loop, &run);
    Runs runs = {0};
    Strategy *lassos =
        product_split_lasso(&sampler->product, opposite, &lasso, &runs) ? strategy_of_runs(property, &runs) : NULL;
    runs_free(&runs);
    run_free(&lasso);
    run_free(&run);
    return lassos;
}

static Sampler sampler_new(const Property *opposite) {
    Targets targets = targets_find(opposite);
    Strategy *guess = targets_first_guesses(&targets);
    Sampler sampler = {.product = product_build(opposite, guess, claim_sought(opposite, guess))};
    strategy_free(guess);
    targets_free(&targets);
    const Question *question = &sampler.product.question;
    sampler.observed = circuit_clone(question->circuit);
    Observer observer = observer_for_loops(question, &(Lits){0});
    sampler.loop = observer_attach(&observer, question, sampler.observed);
    RELEASE(observer.compared);
    sampler.unrolling = (Unrolling){.from = sampler.observed, .to = circuit_new(), .from_reset = true};
    return sampler;
}

static void sampler_free(Sampler *sampler) {
    sat_free(sampler->sat);
    circuit_free(sampler->unrolling.to);
    unrolling_free(&sampler->unrolling);
    circuit_free(sampler->observed);
    product_free(&sampler->product);
    RELEASE(sampler->holds_until);
}

// Lengths double from 4, and each gets the same share of the effort. A sample that the engines leave open makes them
// more patient.
Discovery search_samples(const Property *property, Bounds bounds, const Worker *worker) {
    if (property->given)
        return (Discovery){0};
    Property opposite = property_negated(property);
    Sampler sampler = sampler_new(&opposite);
    sampler.sat = sat_new(sampler.unrolling.to, SAT_FOR_EASY_QUERIES, worker);
    Effort spent[LENGTHS] = {0};
    Effort patience = FIRST_PATIENCE_EFFORT;
    Discovery discovery = {0};
    for (uint32_t count = 0; !discovery.strategy && count < MOST_SAMPLES; count++) {
        uint32_t turn = 0;
        for (uint32_t other = 1; other < LENGTHS; other++)
            turn = spent[other] + other * TURN_EFFORT < spent[turn] + turn * TURN_EFFORT ? other : turn;
        uint32_t length = (uint32_t)SHORTEST_SAMPLE << turn;
        Effort started = effort_spent();
        bool is_drawn = draw(&sampler, property_outermost(property), length);
        Strategy *lassos = is_drawn ? drawn_lassos(&sampler, property, &opposite, length) : NULL;
        Worker limited = worker_within(worker, patience);
        Trial trial = lassos ? trial_play(property, lassos, &limited) : (Trial){.answer = ANSWER_RUN};
        patience *= trial.answer == ANSWER_UNKNOWN ? PATIENCE_GROWTH : 1;
        if (trial.answer == ANSWER_NO_RUN && strategy_is_within(property, lassos, bounds))
            SWAP(discovery.strategy, lassos);
        runs_free(&trial.runs);
        strategy_free(lassos);
        spent[turn] +=
            MAX(effort_spent() - started, LEAST_EFFORT_OF_SAMPLE) + (is_drawn ? 0 : TURN_EFFORT + spent[turn]);
    }
    sampler_free(&sampler);
    RELEASE(opposite.quantifiers);
    return discovery;
}
