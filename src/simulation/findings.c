#include "simulation/findings.h"

#include <math.h>

enum { MOST_DIFFERENCES = 5, MOST_NAMES = 8, MOST_INPUTS = 40, WIDEST_BINARY = 8 };

static const char *plural(uint32_t count) { return count == 1 ? "" : "s"; }

// Rounded down, so that 100% means all.
static double percent(uint64_t part, uint64_t whole) {
    return whole ? floor(1000.0 * (double)part / (double)whole) / 10 : 0;
}

// As a Verilog number: in binary if it is short or not all defined.
static void print_value(Text *to, const Text *bits) {
    bool is_binary = bits->size <= WIDEST_BINARY;
    EACH (bit, *bits)
        is_binary |= *bit != '0' && *bit != '1';
    text_print(to, "%u'%c", bits->size, is_binary ? 'b' : 'h');
    unsigned digit = 0;
    for (uint32_t i = 0; i < bits->size; i++) {
        digit = (digit << 1 | (bits->items[i] == '1')) % 16;
        if (is_binary)
            PUSH(*to, bits->items[i]);
        else if ((bits->size - 1 - i) % 4 == 0)
            text_print(to, "%x", digit);
    }
}

static void print_inputs(Text *to, const Experiment *experiment, uint32_t step) {
    const uint8_t *inputs = run_step(experiment->run, step);
    uint32_t count = 0;
    Text bits = {0};
    EACH (drive, experiment->probes->drives) {
        bits.size = 0;
        bool is_signal = false;
        for (uint32_t i = drive->bits.size; i--;) {
            Lit input = drive->bits.items[i].input;
            is_signal |= input != LIT_NONE;
            PUSH(bits, input == LIT_NONE ? 'x' : "01"[inputs[circuit_node(experiment->model->circuit, input)->index]]);
        }
        if (!is_signal || count++ >= MOST_INPUTS)
            continue;
        if (count == 1)
            text_print(to, "  inputs at step %u:", step);
        text_print(to, "%s %s = ", count > 1 ? "," : "", drive->name);
        print_value(to, &bits);
    }
    if (count > MOST_INPUTS)
        text_print(to, " and %u more", count - MOST_INPUTS);
    text_print(to, "%s", count ? "\n" : "");
    RELEASE(bits);
}

// Registers come first, since they are nearer to the cause.
static void print_differences(Text *to, const Experiment *experiment, const Session *session) {
    const Comparison *comparison = &session->comparison;
    uint32_t step = comparison->steps - 1;
    for (uint32_t i = 0; i < MIN(comparison->differences.size, MOST_DIFFERENCES); i++) {
        const Difference *difference = &comparison->differences.items[i];
        const Probe *probe = &experiment->probes->watched.items[difference->probe];
        text_print(to, "  at step %u, the %s %s is ", step, probe->is_output ? "output" : "register", probe->name);
        print_value(to, &difference->model);
        text_print(to, " in the model and ");
        print_value(to, &difference->simulator);
        text_print(to, " in %s\n", session->tool->name);
    }
    if (comparison->differences.size > MOST_DIFFERENCES)
        text_print(to, "  and %u more at that step\n", comparison->differences.size - MOST_DIFFERENCES);
    if (step)
        print_inputs(to, experiment, step - 1);
    print_inputs(to, experiment, step);
    if (comparison->saw_unknown)
        text_print(to, "  the simulator has had x or z, and takes a condition with x for false; Verilator has no x\n");
}

static void print_names(Text *to, const char *heading, const Probes *probes, const Indices *chosen) {
    if (!chosen->size)
        return;
    text_print(to, "  %s:", heading);
    for (uint32_t i = 0; i < MIN(chosen->size, MOST_NAMES); i++)
        text_print(to, "%s %s", i ? "," : "", probes->watched.items[chosen->items[i]].name);
    if (chosen->size > MOST_NAMES)
        text_print(to, " and %u more", chosen->size - MOST_NAMES);
    text_print(to, "\n");
}

static void print_coverage(Text *to, const Experiment *experiment, const Session *session) {
    const Comparison *comparison = &session->comparison;
    const Probe *watched = experiment->probes->watched.items;
    uint32_t outputs = 0;
    uint32_t registers = 0;
    EACH (probe, experiment->probes->watched) {
        outputs += probe->is_output;
        registers += probe->stored.size > 0;
    }
    EACH (unread, comparison->unread) {
        outputs -= watched[*unread].is_output;
        registers -= watched[*unread].stored.size > 0;
    }
    text_print(to, "  compared %u output%s and %u register%s of %s with %s over %u step%s\n", outputs, plural(outputs),
               registers, plural(registers), experiment->model->design.top, session->tool->name, comparison->steps,
               plural(comparison->steps));
    text_print(to, "  both sides defined %.1f%% of the bit values", percent(comparison->defined, comparison->values));
    if (comparison->register_bits)
        text_print(to, ", and %.1f%% of the %u register bit%s changed",
                   percent(comparison->changed_bits, comparison->register_bits), comparison->register_bits,
                   plural(comparison->register_bits));
    text_print(to, "\n");
    print_names(to, "missing or always x in the simulator", experiment->probes, &comparison->unread);
    if (!session->tool->is_two_state)
        print_names(to, "free at first in the model, but not in the simulator", experiment->probes,
                    &comparison->initialised);
}

void findings_print(Text *to, const Experiment *experiment, const Session *session) {
    if (session->comparison.differences.size)
        print_differences(to, experiment, session);
    print_coverage(to, experiment, session);
    if (session->dialect.macros != MACROS_OF_MODEL)
        text_print(to,
                   "  it compiled the design only with its own macros%s defined, so it saw other text than the model\n",
                   session->dialect.macros == MACROS_OF_SYNTHESIS ? " and SYNTHESIS" : "");
}
