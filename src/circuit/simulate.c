#include "circuit/simulate.h"

#include "base/effort.h"
#include "circuit/structure.h"

void lasso_tighten(uint32_t *loop, uint32_t *length, bool (*alike)(const void *data, uint32_t a, uint32_t b),
                   const void *data) {
    uint32_t period = *length - *loop;
    for (uint32_t shorter = 1; shorter < period; shorter++) {
        uint32_t step = *loop + shorter;
        while (period % shorter == 0 && step < *length && alike(data, step, step - shorter))
            step++;
        if (step == *length)
            period = shorter;
    }
    while (*loop && alike(data, *loop - 1, *loop + period - 1))
        --*loop;
    *length = *loop + period;
}

Run run_new(const Circuit *circuit, uint32_t length) {
    Run run = {.width = circuit->inputs.size, .length = length, .loop = NO_INDEX};
    RESERVE(run.initial, circuit->latches.size);
    EACH (latch, circuit->latches)
        PUSH(run.initial, latch->reset == RESET_ONE);
    EXTEND(run.inputs, (size_t)length * run.width, 0);
    return run;
}

Run run_prefix(const Run *run, uint32_t length) {
    Run prefix = {.width = run->width, .length = length, .loop = NO_INDEX};
    APPEND(prefix.initial, run->initial.items, run->initial.size);
    RESERVE(prefix.inputs, (size_t)length * run->width);
    for (uint32_t step = 0; step < length; step++)
        APPEND(prefix.inputs, run_step(run, step), run->width);
    return prefix;
}

void run_free(Run *run) {
    RELEASE(run->initial);
    RELEASE(run->inputs);
}

uint8_t *run_step(const Run *run, uint32_t step) {
    return run->inputs.items + (size_t)lasso_step(step, run->loop, run->length) * run->width;
}

uint8_t *run_add_step(Run *run) {
    EXTEND(run->inputs, (size_t)run->inputs.size + run->width, 0);
    return run_step(run, run->length++);
}

void run_pack(const Run *run, Text *to) {
    PACK(to, run->width);
    PACK(to, run->length);
    PACK(to, run->loop);
    PACK_ARRAY(to, run->initial);
    PACK_ARRAY(to, run->inputs);
}

Run run_unpack(Unpacker *from) {
    Run run = {0};
    UNPACK(from, run.width);
    UNPACK(from, run.length);
    UNPACK(from, run.loop);
    UNPACK_ARRAY(from, run.initial);
    UNPACK_ARRAY(from, run.inputs);
    return run;
}

Simulator simulator_begin(const Circuit *circuit, const Lits *roots, const Run *run) {
    assert(run->initial.size == circuit->latches.size && run->width == circuit->inputs.size);
    Simulator simulator = {.circuit = circuit, .values = NEW(uint8_t, circuit->nodes.size)};
    bool *needed = roots ? circuit_cone(circuit, roots, CONE_ALL_STEPS) : NULL;
    for (Var var = 1; var < circuit->nodes.size; var++) {
        const Node *node = &circuit->nodes.items[var];
        if (needed && !needed[var]) {
            simulator.values[var] = TRUTH_MAYBE;
        } else if (node->kind == NODE_GATE) {
            PUSH(simulator.gates, var);
        } else if (node->kind == NODE_LATCH) {
            PUSH(simulator.latches, node->index);
            PUSH(simulator.state, (uint8_t)truth_of(run->initial.items[node->index]));
        }
    }
    free(needed);
    return simulator;
}

void simulator_free(Simulator *simulator) {
    free(simulator->values);
    RELEASE(simulator->gates);
    RELEASE(simulator->latches);
    RELEASE(simulator->state);
}

void simulator_step(Simulator *simulator, const uint8_t *inputs) {
    static const uint8_t SIGNED[2][4] = {{TRUTH_NO, 0, TRUTH_MAYBE, TRUTH_YES}, {TRUTH_YES, 0, TRUTH_MAYBE, TRUTH_NO}};
    const Circuit *circuit = simulator->circuit;
    uint8_t *values = simulator->values;
    effort_count(COUNT_VISITS, circuit->inputs.size + simulator->latches.size + simulator->gates.size);
    for (uint32_t i = 0; i < circuit->inputs.size; i++)
        values[lit_var(circuit->inputs.items[i])] = (uint8_t)((inputs[i] | inputs[i] << 1) & TRUTH_YES);
    for (uint32_t i = 0; i < simulator->latches.size; i++)
        values[lit_var(circuit->latches.items[simulator->latches.items[i]].lit)] = simulator->state.items[i];
    EACH (gate, simulator->gates) {
        const Node *node = &circuit->nodes.items[*gate];
        values[*gate] = SIGNED[lit_negated(node->left)][values[lit_var(node->left)]] &
                        SIGNED[lit_negated(node->right)][values[lit_var(node->right)]];
    }
    for (uint32_t i = 0; i < simulator->latches.size; i++) {
        Lit next = circuit->latches.items[simulator->latches.items[i]].next;
        simulator->state.items[i] = (uint8_t)simulator_value(simulator, next);
    }
}

void run_unroll(Run *run, uint32_t loop, uint32_t length) {
    Run unrolled = run_prefix(run, length);
    unrolled.loop = loop;
    run_free(run);
    *run = unrolled;
}

bool run_close(Run *run, const Circuit *circuit, const Lits *roots, uint32_t most_steps) {
    Simulator simulator = simulator_begin(circuit, roots, run);
    uint32_t period = run->length - run->loop;
    Table states = {0}; // at the start of each round
    bool closed = false;
    for (uint32_t step = 0; step <= MAX(most_steps, run->length); step++) {
        if (step >= run->loop && (step - run->loop) % period == 0) {
            uint32_t rounds = states.keys.size;
            uint32_t round = table_add(&states, simulator.state.items, simulator.state.size);
            closed = round < rounds;
            if (closed) {
                run_unroll(run, run->loop + round * period, step);
                break;
            }
        }
        simulator_step(&simulator, run_step(run, step));
    }
    table_free(&states);
    simulator_free(&simulator);
    return closed;
}

Run run_project(const Run *run, const Circuit *whole, const Circuit *part, const Lits *inputs, const Lits *latches) {
    assert(inputs->size == part->inputs.size && latches->size == part->latches.size);
    Lits roots = {0};
    EACH (input, *inputs)
        PUSH(roots, *input == LIT_NONE ? LIT_FALSE : *input);
    for (uint32_t i = 0; i < latches->size; i++) {
        if (part->latches.items[i].reset == RESET_FREE && latches->items[i] != LIT_NONE)
            PUSH(roots, latches->items[i]);
    }
    Run projected = run_new(part, run->length);
    projected.loop = run->loop;
    Simulator simulator = simulator_begin(whole, &roots, run);
    for (uint32_t step = 0; step < run->length; step++) {
        simulator_step(&simulator, run_step(run, step));
        for (uint32_t i = 0; i < inputs->size; i++)
            run_step(&projected, step)[i] = simulator_value(&simulator, roots.items[i]) == TRUTH_YES;
        for (uint32_t i = 0; step == 0 && i < latches->size; i++) {
            if (part->latches.items[i].reset == RESET_FREE && latches->items[i] != LIT_NONE)
                projected.initial.items[i] = simulator_value(&simulator, latches->items[i]) == TRUTH_YES;
        }
    }
    simulator_free(&simulator);
    RELEASE(roots);
    return projected;
}
