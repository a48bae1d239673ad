#include "circuit/plain.h"

#include "circuit/copy.h"

Safety safety_make_plain(const Safety *safety) {
    const Circuit *from = safety->circuit;
    Circuit *to = circuit_new();
    Copy copy = copy_begin(from, to);
    EACH (input, from->inputs)
        copy_lit(&copy, *input);
    Lit started = circuit_add_latch(to, RESET_ZERO);
    Lits stored = {0};
    EACH (latch, from->latches) {
        PUSH(stored, circuit_add_latch(to, RESET_ZERO));
        Lit value = lit_not_if(LAST(stored), latch->reset == RESET_ONE);
        if (latch->reset == RESET_FREE)
            value = circuit_choose(to, started, value, circuit_add_input(to));
        copy_bind(&copy, latch->lit, value);
    }
    Lit allowed = LIT_TRUE;
    EACH (constraint, from->constraints)
        allowed = circuit_and(to, allowed, copy_lit(&copy, *constraint));
    circuit_set_next(to, started, circuit_or(to, started, allowed));
    for (uint32_t i = 0; i < stored.size; i++) {
        Lit next = lit_not_if(copy_lit(&copy, from->latches.items[i].next), from->latches.items[i].reset == RESET_ONE);
        circuit_set_next(to, stored.items[i], circuit_choose(to, allowed, next, stored.items[i]));
    }
    Safety plain = {to, circuit_and(to, allowed, copy_lit(&copy, safety->bad))};
    RELEASE(stored);
    copy_free(&copy);
    return plain;
}

static void take_first_values(const Circuit *circuit, const uint8_t *inputs, Run *run, Simulator *simulator) {
    const uint8_t *choice = inputs + circuit->inputs.size;
    for (uint32_t i = 0; i < circuit->latches.size; i++) {
        if (circuit->latches.items[i].reset == RESET_FREE)
            run->initial.items[i] = *choice++;
    }
    for (uint32_t i = 0; i < simulator->latches.size; i++)
        simulator->state.items[i] = (uint8_t)truth_of(run->initial.items[simulator->latches.items[i]]);
}

Run safety_run_from_plain(const Safety *safety, const Run *plain) {
    const Circuit *circuit = safety->circuit;
    Run run = run_new(circuit, 0);
    Simulator simulator = simulator_begin(circuit, NULL, &run);
    Bytes before = {0};
    for (uint32_t step = 0; step < plain->length; step++) {
        if (!run.length)
            take_first_values(circuit, run_step(plain, step), &run, &simulator);
        before.size = 0;
        APPEND(before, simulator.state.items, simulator.state.size);
        simulator_step(&simulator, run_step(plain, step));
        bool allowed = true;
        EACH (constraint, circuit->constraints)
            allowed &= simulator_value(&simulator, *constraint) == TRUTH_YES;
        if (allowed)
            memcpy(run_add_step(&run), run_step(plain, step), run.width);
        else
            SWAP(before, simulator.state);
    }
    RELEASE(before);
    simulator_free(&simulator);
    return run;
}
