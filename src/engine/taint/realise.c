// A bad run of the abstraction says how to steer the first copy so that a difference could get through. With that
// copy's inputs fixed most of the unrolled circuit is constant, and a solver only has to find values for the later
// copies' secrets. If there are none, the first copy's own secrets are set free as well.
#include "engine/taint/abstraction.h"
#include "engine/unrolled.h"

// The abstraction lets a difference show at the earliest moment. A real one may take longer.
enum { SPARE_STEPS = 4 };

static void bind_run(Unrolling *unrolling, const Abstraction *abstraction, const Run *run, uint8_t free_sides) {
    const uint8_t *sides = abstraction->pairing->sides;
    for (uint32_t i = 0; i < abstraction->latch_origins.size; i++) {
        Lit latch = abstraction->latch_origins.items[i];
        if (!(sides[lit_var(latch)] & free_sides))
            unrolling_bind(unrolling, latch, 0, lit_constant(run->initial.items[i]));
    }
    for (uint32_t step = 0; step < run->length; step++) {
        for (uint32_t i = 0; i < abstraction->input_origins.size; i++) {
            Lit input = abstraction->input_origins.items[i];
            if (!(sides[lit_var(input)] & free_sides))
                unrolling_bind(unrolling, input, step, lit_constant(run_step(run, step)[i]));
        }
    }
}

static Finding search_along(const Abstraction *abstraction, const Run *run, uint8_t free_sides, const Worker *worker) {
    const Safety *whole = abstraction->pairing->whole;
    Unrolling unrolling = {.from = whole->circuit, .to = circuit_new(), .from_reset = true};
    bind_run(&unrolling, abstraction, run, free_sides);
    Sat *sat = sat_new(unrolling.to, SAT_FOR_EASY_QUERIES, worker);
    Finding finding = {0};
    for (uint32_t step = 0; step < run->length + SPARE_STEPS && finding.answer != ANSWER_RUN && !worker_expired(worker);
         step++) {
        EACH (constraint, whole->circuit->constraints)
            SAT_ADD(sat, unroll(&unrolling, *constraint, step));
        if (step + 1 < run->length)
            continue;
        sat_assume(sat, unroll(&unrolling, whole->bad, step));
        if (sat_solve(sat) == SAT_SATISFIABLE)
            finding = (Finding){.answer = ANSWER_RUN, .run = unrolled_run(&unrolling, sat, step + 1)};
    }
    sat_free(sat);
    circuit_free(unrolling.to);
    unrolling_free(&unrolling);
    return finding;
}

Finding realise_run(const Abstraction *abstraction, const Run *run, const Worker *worker) {
    Finding finding = search_along(abstraction, run, 0, worker);
    return finding.answer == ANSWER_RUN ? finding : search_along(abstraction, run, SIDE_ORIGINAL, worker);
}
