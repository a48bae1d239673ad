// A signal that flips whenever a mask does is the exclusive or of that mask and something else, so the mask can give it
// any value. Each bit of a sum, of a difference and of a product with an odd number is like that in the same bit of an
// operand. Such pairs are guessed by flipping each mask in random runs from random states, so they are found whatever
// gates the operators have become.
#include "circuit/samples.h"
#include "search/equations/equations.h"

// Masks times nodes.
static const uint64_t MOST_WORK = 200000000;

// `flipped` has the mask's step. The inputs of later steps are the same on both sides.
static void step_on(const Circuit *model, const uint64_t *next_plain, uint64_t *flipped, uint64_t *latches) {
    for (uint32_t i = 0; i < model->latches.size; i++)
        latches[i] = sample_of(flipped, model->latches.items[i].next);
    memcpy(flipped, next_plain, model->nodes.size * sizeof *flipped);
    for (uint32_t i = 0; i < model->latches.size; i++)
        flipped[lit_var(model->latches.items[i].lit)] = latches[i];
    samples_evaluate(model, flipped);
}

// By step and variable.
static uint64_t *random_runs(const Circuit *model, uint32_t steps) {
    uint64_t *runs = NEW(uint64_t, (size_t)steps * model->nodes.size);
    uint64_t seed = 0;
    for (uint64_t *step = runs; steps--; step += model->nodes.size) {
        EACH (input, model->inputs)
            step[lit_var(*input)] = random_next(&seed);
        EACH (latch, model->latches)
            step[lit_var(latch->lit)] =
                step == runs ? random_next(&seed) : sample_of(step - model->nodes.size, latch->next);
        samples_evaluate(model, step);
    }
    return runs;
}

static int compare_controls(const void *left, const void *right) {
    const Control *a = left;
    const Control *b = right;
    return a->delay != b->delay ? compare_indices(&a->delay, &b->delay) : compare_indices(&a->mask, &b->mask);
}

Controls *controls_find(const Setting *setting, uint32_t most_delay) {
    const Circuit *model = setting->model;
    size_t size = model->nodes.size;
    if (setting->masks.size * size > MOST_WORK)
        return NULL;
    Controls *controls = NEW(Controls, size);
    uint64_t *runs = random_runs(model, most_delay + 1);
    uint64_t *flipped = NEW(uint64_t, size);
    uint64_t *latches = NEW(uint64_t, model->latches.size);
    for (uint32_t mask = 0; mask < setting->masks.size; mask++) {
        memcpy(flipped, runs, size * sizeof *flipped);
        flipped[lit_var(setting->masks.items[mask])] ^= UINT64_MAX;
        samples_evaluate(model, flipped);
        for (uint32_t delay = 0; delay <= most_delay; delay++) {
            const uint64_t *plain = runs + delay * size;
            if (delay)
                step_on(model, plain, flipped, latches);
            for (Var var = 1; var < size; var++) {
                if ((plain[var] ^ flipped[var]) == UINT64_MAX &&
                    !(controls[var].size && LAST(controls[var]).mask == mask))
                    PUSH(controls[var], (Control){mask, delay});
            }
        }
    }
    for (Var var = 1; var < size; var++)
        SORT(controls[var], compare_controls);
    free(latches);
    free(flipped);
    free(runs);
    return controls;
}

void controls_free(Controls *controls, const Setting *setting) {
    for (uint32_t var = 0; controls && var < setting->model->nodes.size; var++)
        RELEASE(controls[var]);
    free(controls);
}
