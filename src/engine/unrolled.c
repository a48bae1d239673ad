#include "engine/unrolled.h"

static bool is_true(const Unrolling *unrolling, const Sat *sat, Lit lit, uint32_t step) {
    Lit image = unrolling_image(unrolling, lit, step);
    return image != LIT_NONE && sat_value(sat, image) == TRUTH_YES;
}

Run unrolled_run(const Unrolling *unrolling, const Sat *sat, uint32_t length) {
    const Circuit *circuit = unrolling->from;
    Run run = run_new(circuit, length);
    for (uint32_t i = 0; i < circuit->latches.size; i++) {
        if (circuit->latches.items[i].reset == RESET_FREE)
            run.initial.items[i] = is_true(unrolling, sat, circuit->latches.items[i].lit, 0);
    }
    for (uint32_t step = 0; step < length; step++) {
        for (uint32_t i = 0; i < run.width; i++)
            run_step(&run, step)[i] = is_true(unrolling, sat, circuit->inputs.items[i], step);
    }
    return run;
}
