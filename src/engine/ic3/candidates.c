// Two kinds of guesses are made from the states of random runs, as in Daikon (Ernst and others, IEEE TSE 2001).
//  - From an event on, or before it, a latch has some value. An event is a latch that never changes back, such as "the
//  reset is
//    over" or "a message has begun".
//  - After the start, one latch implies another. That covers one-hot codes, and flags that go with a state.
// Where latches are taints, these say that words are equal from an event on, or under a guard.
#include "engine/ic3/candidates.h"

enum { SAMPLED_STEPS = 160, WORDS_PER_STEP = 2, SAMPLES = SAMPLED_STEPS * WORDS_PER_STEP };
enum { MOST_EVENTS = 32, MOST_PAIRED_LATCHES = 4096, MOST_PAIRS = 1 << 14 };

typedef struct {
    const Circuit *circuit;
    uint64_t *bits; // by latch and sample
    uint64_t alive[SAMPLES];
} Samples;

static uint64_t sample_of(const Samples *samples, Lit lit, uint32_t at) {
    uint64_t bits =
        lit_is_constant(lit) ? 0 : samples->bits[(size_t)circuit_node(samples->circuit, lit)->index * SAMPLES + at];
    return lit_negated(lit) ? ~bits : bits;
}

// Lanes of both tempers.
static void take_samples(Samples *samples, Walk *walk, Lit bad) {
    const Circuit *circuit = samples->circuit;
    walk_restart(walk, 0);
    for (uint32_t step = 0; step < SAMPLED_STEPS; step++) {
        walk_draw_inputs(walk);
        walk_evaluate(walk);
        for (uint32_t word = 0; word < WORDS_PER_STEP; word++) {
            uint32_t lanes = word ? LANE_WORDS - 1 : 1;
            samples->alive[step * WORDS_PER_STEP + word] = walk->alive[lanes];
            for (size_t i = 0; i < circuit->latches.size; i++)
                samples->bits[i * SAMPLES + (size_t)step * WORDS_PER_STEP + word] =
                    walk->values[lit_var(circuit->latches.items[i].lit)][lanes];
        }
        walk->alive &= ~WALK_VALUE(walk, bad);
        walk_advance(walk);
    }
}

static bool is_seen(const Samples *samples, Exclusion cube) {
    uint32_t at = SAMPLES;
    while (at && !(samples->alive[at - 1] & sample_of(samples, cube.lits[0], at - 1) &
                   sample_of(samples, cube.lits[1], at - 1) & sample_of(samples, cube.lits[2], at - 1)))
        at--;
    effort_count(COUNT_COMPARISONS, 2 * (uint64_t)(SAMPLES - at + 1));
    return at;
}

// Each with the sign that it has afterwards. The monitor's latches come last, and are preferred.
static Lits find_events(const Circuit *circuit) {
    Lits events = {0};
    for (uint32_t i = circuit->latches.size; i-- && events.size < MOST_EVENTS;) {
        const Latch *latch = &circuit->latches.items[i];
        Lit before = lit_not_if(latch->lit, latch->reset == RESET_ZERO);
        Lit still = lit_not_if(latch->next, latch->reset == RESET_ZERO);
        const Node *node = circuit_node(circuit, still);
        bool needs_before =
            node->kind == NODE_GATE && !lit_negated(still) && (node->left == before || node->right == before);
        if (latch->reset != RESET_FREE && (still == LIT_FALSE || needs_before))
            PUSH(events, lit_not(before));
    }
    return events;
}

// The start is over with the last of the events that come at one time in all runs.
static Lit end_of_start(const Samples *samples, const Lits *events) {
    Lit latest = LIT_TRUE;
    uint32_t latest_at = 0;
    EACH (event, *events) {
        uint32_t at = 0;
        while (at < SAMPLES && !(samples->alive[at] & sample_of(samples, *event, at)))
            at++;
        if (at < SAMPLES && at > latest_at && !(samples->alive[at] & ~sample_of(samples, *event, at))) {
            latest = *event;
            latest_at = at;
        }
    }
    return latest;
}

static void guess_values(const Samples *samples, Lit guard, Exclusions *guesses) {
    if (!is_seen(samples, (Exclusion){{guard, LIT_TRUE, LIT_TRUE}}))
        return;
    EACH (latch, samples->circuit->latches) {
        for (int sign = 0; sign < 2 && lit_var(latch->lit) != lit_var(guard); sign++) {
            Exclusion guess = {{guard, LIT_TRUE, lit_not_if(latch->lit, sign)}};
            if (!is_seen(samples, guess))
                PUSH(*guesses, guess);
        }
    }
}

// Too many of them are a sign that the runs have seen too little.
static void guess_implications(const Samples *samples, Lit started, Exclusions *guesses) {
    Lits varying = {0};
    EACH (latch, samples->circuit->latches) {
        if (is_seen(samples, (Exclusion){{started, LIT_TRUE, latch->lit}}) &&
            is_seen(samples, (Exclusion){{started, LIT_TRUE, lit_not(latch->lit)}}))
            APPEND(varying, ((Lit[]){latch->lit, lit_not(latch->lit)}), 2);
    }
    uint32_t first = guesses->size;
    for (uint32_t i = 0;
         i < varying.size && varying.size <= 2 * MOST_PAIRED_LATCHES && guesses->size - first <= MOST_PAIRS; i++) {
        for (uint32_t j = 0; j < (i & ~1U); j++) {
            Exclusion guess = {{started, varying.items[j], varying.items[i]}};
            if (!is_seen(samples, guess))
                PUSH(*guesses, guess);
        }
    }
    guesses->size = guesses->size - first > MOST_PAIRS ? first : guesses->size;
    RELEASE(varying);
}

Exclusions guess_invariants(Walk *walk, Lit bad) {
    Samples samples = {walk->circuit, NEW(uint64_t, (size_t)walk->circuit->latches.size * SAMPLES), {0}};
    take_samples(&samples, walk, bad);
    Lits events = find_events(walk->circuit);
    Exclusions guesses = {0};
    guess_values(&samples, LIT_TRUE, &guesses);
    EACH (event, events) {
        guess_values(&samples, *event, &guesses);
        guess_values(&samples, lit_not(*event), &guesses);
    }
    guess_implications(&samples, end_of_start(&samples, &events), &guesses);
    RELEASE(events);
    free(samples.bits);
    return guesses;
}
