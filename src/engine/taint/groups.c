// Bits that are stored and moved together are tainted together, so one latch can stand for a whole word. The words are
// found by behaviour: bits stay in one group for as long as they have been tainted in the same steps, first of random
// runs and then of spurious counterexamples (Clarke, Grumberg, Jha, Lu and Veith, "Counterexample-guided abstraction
// refinement", CAV 2000). Random runs do not split the words of the model, whose bits get tainted one by one in a data
// path without that mattering. Any grouping is sound.
#include "engine/taint/abstraction.h"
#include "engine/walk.h"

enum { WIDE_WORD = 8 };
enum { STEPS_BETWEEN_COUNTS = 8, FIRST_PATIENCE = 200, PATIENCE = 32, MOST_STEPS = 1024 };
static const Effort SIMULATION_EFFORT = 100 * MEGATICKS;

typedef struct {
    const Abstraction *bitwise;
    Groups *groups;
    Walk walk;
    Indices blocks;       // by pair: those with the same number count as tainted if one is, and stay together
    Lanes *tainted;       // by block
    uint64_t *signatures; // by block: of when it has been tainted
    uint32_t block_count;
} Sorter;

static void form_blocks(Sorter *sorter, bool by_words) {
    Table numbers = {0};
    sorter->blocks.size = 0;
    for (uint32_t pair = 0; pair < sorter->groups->of_pair.size; pair++) {
        uint32_t word = by_words ? sorter->bitwise->pairing->latches.items[pair].word : NO_INDEX;
        uint32_t key[] = {word, word == NO_INDEX ? pair : sorter->groups->of_pair.items[pair]};
        PUSH(sorter->blocks, table_add(&numbers, key, sizeof key));
    }
    sorter->block_count = numbers.keys.size;
    memset(sorter->signatures, 0, sorter->block_count * sizeof *sorter->signatures);
    table_free(&numbers);
}

// The inputs have been chosen.
static void take_step(Sorter *sorter) {
    Walk *walk = &sorter->walk;
    const Latch *taints = walk->circuit->latches.items + sorter->bitwise->latch_origins.size;
    walk_evaluate(walk);
    effort_count(COUNT_WALKED, 2 * (uint64_t)sorter->groups->of_pair.size);
    memset(sorter->tainted, 0, sorter->block_count * sizeof(Lanes));
    for (uint32_t pair = 0; pair < sorter->blocks.size; pair++)
        sorter->tainted[sorter->blocks.items[pair]] |= walk->alive & WALK_VALUE(walk, taints[pair].lit);
    for (uint32_t block = 0; block < sorter->block_count; block++)
        sorter->signatures[block] = lanes_hash(sorter->signatures[block], &sorter->tainted[block]);
}

// True if a group is split.
static bool regroup(Sorter *sorter) {
    Groups *groups = sorter->groups;
    Table numbers = {0};
    for (uint32_t pair = 0; pair < groups->of_pair.size; pair++)
        groups->of_pair.items[pair] = table_add(
            &numbers, (uint64_t[]){groups->of_pair.items[pair], sorter->signatures[sorter->blocks.items[pair]]},
            2 * sizeof(uint64_t));
    bool has_split = numbers.keys.size > groups->count;
    groups->count = numbers.keys.size;
    table_free(&numbers);
    return has_split;
}

// For as long as it goes on splitting groups, and is cheap. It takes patience at first: a hash shows after 80 rounds.
static void walk_on(Sorter *sorter, uint32_t patience) {
    form_blocks(sorter, true);
    Effort until = effort_spent() + SIMULATION_EFFORT;
    for (uint32_t step = 1, last = patience; step <= MIN(last, (uint32_t)MOST_STEPS); step++) {
        walk_draw_inputs(&sorter->walk);
        take_step(sorter);
        walk_advance(&sorter->walk);
        if (step % STEPS_BETWEEN_COUNTS)
            continue;
        if (regroup(sorter))
            last = MAX(last, step + PATIENCE);
        if (effort_spent() > until)
            return;
    }
}

static Sorter sorter_begin(const Abstraction *bitwise, Groups *groups) {
    Sorter sorter = {bitwise, groups, walk_new(bitwise->safety.circuit), .tainted = NEW(Lanes, groups->of_pair.size),
                     .signatures = NEW(uint64_t, groups->of_pair.size)};
    walk_restart(&sorter.walk, groups->count);
    return sorter;
}

static void sorter_end(Sorter *sorter) {
    walk_free(&sorter->walk);
    free(sorter->signatures);
    free(sorter->tainted);
    RELEASE(sorter->blocks);
}

// A wide word is likely to hold data, even if random runs never get a secret there.
static void set_wide_words_apart(Sorter *sorter) {
    form_blocks(sorter, true);
    uint32_t *widths = NEW(uint32_t, sorter->block_count);
    EACH (block, sorter->blocks)
        widths[*block]++;
    for (uint32_t block = 0; block < sorter->block_count; block++)
        sorter->signatures[block] = widths[block] >= WIDE_WORD ? block + 1 : 0;
    regroup(sorter);
    free(widths);
}

Groups groups_by_simulation(const Abstraction *bitwise) {
    Groups groups = {0};
    EXTEND(groups.of_pair, bitwise->pairing->latches.size, 0);
    Sorter sorter = sorter_begin(bitwise, &groups);
    set_wide_words_apart(&sorter);
    walk_on(&sorter, FIRST_PATIENCE);
    sorter_end(&sorter);
    return groups;
}

// The run leads to states that random inputs have not reached, so the simulation goes on from there.
bool groups_refine(Groups *groups, const Abstraction *bitwise, const Abstraction *coarse, const Run *run) {
    const Circuit *circuit = bitwise->safety.circuit;
    const Lanes all = LANES_OF(true);
    uint32_t own = coarse->input_origins.size;
    Sorter sorter = sorter_begin(bitwise, groups);
    for (uint32_t i = 0; i < coarse->latch_origins.size; i++)
        walk_load(&sorter.walk, circuit->latches.items[i].lit, truth_of(run->initial.items[i]), &all);
    form_blocks(&sorter, false);
    bool is_bad = false;
    for (uint32_t step = 0; step < run->length; step++) {
        for (uint32_t i = 0; i < own + coarse->guessed.size; i++)
            walk_load(&sorter.walk, circuit->inputs.items[i < own ? i : i + groups->of_pair.size],
                      truth_of(run_step(run, step)[i < own ? i : i + groups->count]), &all);
        sorter.walk.alive = all;
        take_step(&sorter);
        is_bad |= lanes_any((Lanes[]){sorter.walk.alive & WALK_VALUE(&sorter.walk, bitwise->safety.bad)});
        walk_advance(&sorter.walk);
    }
    bool has_split = !is_bad && regroup(&sorter);
    if (has_split)
        walk_on(&sorter, PATIENCE);
    sorter_end(&sorter);
    return has_split;
}
