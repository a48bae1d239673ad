// Learns options from a lost play. Where no option kept the obligations, a SAT solver finds inputs that would have.
// Where a goal never came, it finds the shortest plan to the goal (Kautz and Selman, "Planning as satisfiability", ECAI
// 1992), and each step of the plan becomes an option for whenever it would have the same effect. Those are put off
// until all that the premise awaits has come, since a step towards the goal may spoil an obligation that is still to
// arise.
#include "circuit/unroll.h"
#include "sat/sat.h"
#include "search/greedy/greedy.h"

enum { LONGEST_PLAN = 24, ROUNDS_REPLAYED = 3 };

// The play from some step on, with the targets' inputs open.
typedef struct {
    const Conclusion *conclusion;
    const Run *run;
    uint32_t first;
    Unrolling unrolling;
    Sat *sat;
} Planner;

static Run run_of_play(const Conclusion *conclusion, const Runs *play) {
    const Circuit *circuit = conclusion->circuit;
    Run run = run_new(circuit, play->items[0].length);
    run.loop = play->items[0].loop;
    for (uint32_t trace = 0; trace < play->size; trace++) {
        const Member *member = &conclusion->product.copies.items[trace];
        for (uint32_t i = 0; i < member->latches.size; i++) {
            if (member->latches.items[i] != LIT_NONE)
                run.initial.items[circuit_node(circuit, member->latches.items[i])->index] =
                    play->items[trace].initial.items[i];
        }
        for (uint32_t i = 0; i < member->inputs.size; i++) {
            for (uint32_t step = 0; member->inputs.items[i] != LIT_NONE && step < run.length; step++)
                run_step(&run, step)[circuit_node(circuit, member->inputs.items[i])->index] =
                    run_step(&play->items[trace], step)[i];
        }
    }
    return run;
}

static void open_step(Planner *planner, uint32_t step) {
    const Conclusion *conclusion = planner->conclusion;
    const Circuit *circuit = conclusion->circuit;
    for (uint32_t i = 0; i < circuit->inputs.size; i++)
        unrolling_bind(&planner->unrolling, circuit->inputs.items[i], step,
                       lit_constant(run_step(planner->run, planner->first + step)[i]));
    for (uint32_t i = 0; i < conclusion->leaves.size; i++) {
        if (is_step_target(conclusion, i))
            unrolling_bind(&planner->unrolling, conclusion->leaves.items[i], step,
                           circuit_add_input(planner->unrolling.to));
    }
    SAT_ADD(planner->sat, unroll(&planner->unrolling, conclusion->keeps, step));
}

// Fixes all inputs to the solver's model, so that every literal has a value.
static Run plan_of_model(Planner *planner, const Simulator *start, uint32_t length) {
    const Circuit *circuit = planner->conclusion->circuit;
    Run plan = run_new(circuit, length);
    for (uint32_t step = 0; step < length; step++) {
        for (uint32_t i = 0; i < circuit->inputs.size; i++) {
            Lit input = unrolling_image(&planner->unrolling, circuit->inputs.items[i], step);
            run_step(&plan, step)[i] =
                input == LIT_TRUE || (input != LIT_FALSE && sat_value(planner->sat, input) == TRUTH_YES);
        }
    }
    for (uint32_t i = 0; i < circuit->latches.size; i++)
        plan.initial.items[i] = simulator_value(start, circuit->latches.items[i].lit) == TRUTH_YES;
    return plan;
}

// The shortest inputs from the simulator's step on that keep the obligations and then make `goal` true. Empty if none
// do.
static Run find_plan(const Conclusion *conclusion, const Run *run, const Simulator *start, uint32_t first, Lit goal,
                     const Worker *worker) {
    Planner planner = {conclusion, run, first, .unrolling = {.from = conclusion->circuit, .to = circuit_new()}};
    planner.sat = sat_new(planner.unrolling.to, SAT_FOR_EASY_QUERIES, worker);
    EACH (latch, conclusion->circuit->latches)
        unrolling_bind(&planner.unrolling, latch->lit, 0,
                       lit_constant(simulator_value(start, latch->lit) == TRUTH_YES));
    Run plan = {0};
    open_step(&planner, 0);
    for (uint32_t length = 1; !plan.length && length <= (goal == LIT_TRUE ? 1 : LONGEST_PLAN); length++) {
        if (goal != LIT_TRUE)
            open_step(&planner, length);
        sat_assume(planner.sat, unroll(&planner.unrolling, goal, length));
        if (sat_solve(planner.sat) == SAT_SATISFIABLE)
            plan = plan_of_model(&planner, start, length);
    }
    sat_free(planner.sat);
    circuit_free(planner.unrolling.to);
    unrolling_free(&planner.unrolling);
    return plan;
}

// That the words which the simulator's step changes have the same old and new values again.
static Lit same_effect(const Conclusion *conclusion, const Simulator *simulator) {
    const Property *property = conclusion->targets->property;
    Circuit *circuit = conclusion->circuit;
    Lit effect = LIT_TRUE;
    for (uint32_t trace = property_outermost(property); trace < property->quantifiers.size; trace++) {
        const Model *model = property->quantifiers.items[trace].model;
        const Lits *latches = &conclusion->product.copies.items[trace].latches;
        bool *changes = NEW(bool, model->signals.size);
        for (uint32_t at = 0; at < 2 * latches->size; at++) {
            uint32_t index = at % latches->size;
            uint32_t signal = model->latch_signals.items[index];
            signal = model->signals.items[signal].word == NO_INDEX ? signal : model->signals.items[signal].word;
            if (latches->items[index] == LIT_NONE)
                continue;
            Latch latch = *circuit_latch(circuit, latches->items[index]);
            Lit before = lit_not_if(latch.lit, simulator_value(simulator, latch.lit) != TRUTH_YES);
            Lit after = lit_not_if(latch.next, simulator_value(simulator, latch.next) != TRUTH_YES);
            changes[signal] |= simulator_value(simulator, latch.lit) != simulator_value(simulator, latch.next);
            if (at >= latches->size && changes[signal])
                effect = circuit_and(circuit, effect, circuit_and(circuit, before, after));
        }
        free(changes);
    }
    return effect;
}

// Options with a guard go first. False if the list has it already.
static bool add_option(const Conclusion *conclusion, Options *options, const uint8_t *inputs, Lit guard) {
    Option option = {{0}, guard};
    for (uint32_t i = 0; i < conclusion->leaves.size; i++)
        PUSH(option.values,
             is_step_target(conclusion, i)
                 ? lit_constant(inputs[circuit_node(conclusion->circuit, conclusion->leaves.items[i])->index])
                 : LIT_NONE);
    EACH (other, *options) {
        if (other->guard == guard && (!option.values.size || !memcmp(other->values.items, option.values.items,
                                                                     option.values.size * sizeof(Lit)))) {
            RELEASE(option.values);
            return false;
        }
    }
    PUSH(*options, option);
    for (uint32_t at = options->size - 1; guard != LIT_TRUE && at; at--)
        SWAP(options->items[at], options->items[at - 1]);
    return true;
}

static bool adopt_plan(const Conclusion *conclusion, Options *options, const Run *plan, Lit goal) {
    Circuit *circuit = conclusion->circuit;
    Simulator simulator = simulator_begin(circuit, NULL, plan);
    bool has_grown = false;
    for (uint32_t i = 0; i < simulator.latches.size; i++)
        simulator.state.items[i] = (uint8_t)truth_of(plan->initial.items[simulator.latches.items[i]]);
    Lit is_wanted = circuit_and(circuit, conclusion->is_due, lit_not(goal));
    for (uint32_t step = 0; step < plan->length; step++) {
        simulator_step(&simulator, run_step(plan, step));
        Lit effect = same_effect(conclusion, &simulator);
        if (effect != LIT_TRUE)
            has_grown |= add_option(conclusion, options, run_step(plan, step), circuit_and(circuit, is_wanted, effect));
    }
    simulator_free(&simulator);
    return has_grown;
}

bool repair_options(const Conclusion *conclusion, Options *options, const Runs *play, const Worker *worker) {
    Run run = run_of_play(conclusion, play);
    Simulator simulator = simulator_begin(conclusion->circuit, NULL, &run);
    uint32_t last = run.loop + ROUNDS_REPLAYED * (run.length - run.loop);
    uint32_t step = 0;
    for (simulator_step(&simulator, run_step(&run, 0));
         step < last && simulator_value(&simulator, conclusion->keeps) == TRUTH_YES;)
        simulator_step(&simulator, run_step(&run, ++step));
    Lit goal = LIT_TRUE;
    for (uint32_t i = conclusion->goals.size; step == last && i--;)
        goal = simulator_value(&simulator, conclusion->goals.items[i]) == TRUTH_YES ? goal : conclusion->goals.items[i];
    Run plan = find_plan(conclusion, &run, &simulator, step, goal, worker);
    simulator_free(&simulator);
    bool has_grown = plan.length &&
                     (goal != LIT_TRUE ? adopt_plan(conclusion, options, &plan, goal)
                                       : step < last && add_option(conclusion, options, run_step(&plan, 0), LIT_TRUE));
    run_free(&plan);
    run_free(&run);
    return has_grown;
}
