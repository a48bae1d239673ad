#include "simulation/script.h"

#include "simulation/moments.h"
#include "simulation/testbench.h"

// `bits` has the least significant one first, and is emptied.
static void print_number(Text *to, Bytes *bits) {
    EXTEND(*bits, (size_t)(bits->size + 3) / 4 * 4, 0);
    for (; bits->size; bits->size -= 4) {
        const uint8_t *digit = bits->items + bits->size - 4;
        PUSH(*to, "0123456789abcdef"[digit[0] | digit[1] << 1 | digit[2] << 2 | digit[3] << 3]);
        if (bits->size > 4 && (bits->size - 4) % PIECE_BITS == 0)
            PUSH(*to, ' ');
    }
    PUSH(*to, '\n');
}

static void print_inputs(Text *to, const Model *model, const Probes *probes, const Run *run, Moment moment) {
    Bytes bits = {0};
    EACH (drive, probes->drives) {
        EACH (bit, drive->bits)
            PUSH(bits, driven_value(model, *bit, run, moment));
        print_number(to, &bits);
    }
    RELEASE(bits);
}

void script_print_first_inputs(Text *to, const Model *model, const Probes *probes, const Run *run) {
    print_inputs(to, model, probes, run, (Moment){0});
}

static void print_drive(Text *to, const Model *model, const Probes *probes, const Run *run, Moment moment) {
    text_print(to, "%d %d\n", ORDER_DRIVE, moment.step == 0);
    print_inputs(to, model, probes, run, moment);
}

static void print_preset(Text *to, const Model *model, const Probes *probes, const Run *run) {
    Simulator first = simulator_begin(model->circuit, NULL, run);
    simulator_step(&first, run_step(run, 0));
    Bytes mask = {0};
    Bytes value = {0};
    text_print(to, "%d\n", ORDER_PRESET);
    EACH (probe, probes->watched) {
        if (!probe->stored.size)
            continue;
        for (uint32_t i = 0; i < probe->stored.size; i++) {
            Truth shown = simulator_value(&first, probe->shown.items[i]);
            bool is_set = needs_preset(model, probe, i, &first);
            PUSH(mask, is_set);
            PUSH(value, is_set && shown == TRUTH_YES);
        }
        print_number(to, &mask);
        print_number(to, &value);
    }
    RELEASE(value);
    RELEASE(mask);
    simulator_free(&first);
}

void script_print(Text *to, const Model *model, const Probes *probes, const Run *run) {
    text_print(to, "%d\n", ORDER_OBSERVE);
    print_drive(to, model, probes, run, (Moment){0});
    for (int round = 0; round < PRESET_ROUNDS; round++)
        print_preset(to, model, probes, run);
    text_print(to, "%d\n", ORDER_OBSERVE);
    for (uint32_t step = 1; step < run->length; step++) {
        Moment moments[MOST_MOMENTS];
        for (uint32_t i = 0, count = moments_of_step(model->design.clocking, step, moments); i < count; i++)
            print_drive(to, model, probes, run, moments[i]);
        text_print(to, "%d\n", ORDER_OBSERVE);
    }
    text_print(to, "%d\n", ORDER_FINISH);
}
