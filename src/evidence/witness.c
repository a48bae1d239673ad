#include "evidence/witness.h"

enum { MOST_EVALUATIONS = 20000000 };

static void print_bits(Text *to, const uint8_t *bits, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        PUSH(*to, bits[i] ? '1' : '0');
    PUSH(*to, '\n');
}

// The property that a witness claims.
static const char *claim_of(uint32_t loop) { return loop == NO_INDEX ? "1\nb0\n" : "1\nj0\n"; }

void witness_print_run(Text *to, const Run *run) {
    text_print(to, "%s", claim_of(run->loop));
    print_bits(to, run->initial.items, run->initial.size);
    for (uint32_t step = 0; step < run->length; step++)
        print_bits(to, run_step(run, step), run->width);
    text_print(to, ".\n");
}

void witness_print(Text *to, const Timeline *timeline, TraceIndex trace, const Circuit *model) {
    Run run = timeline_run(timeline, trace, model);
    if (timeline->closure != CLOSED_WHOLLY)
        run_close(&run, model, NULL, MIN(MOST_EVALUATIONS / model->nodes.size, (uint32_t)LONGEST_TIMELINE));
    witness_print_run(to, &run);
    run_free(&run);
}

typedef struct {
    const Source *source;
    uint32_t at;
    Diagnostics *diagnostics;
} Reader;

static bool accept(Reader *reader, const char *text) {
    bool found = !strncmp(reader->source->bytes + reader->at, text, strlen(text));
    reader->at += found ? (uint32_t)strlen(text) : 0;
    return found;
}

static bool refuse(const Reader *reader, const char *message) {
    return report_error(reader->diagnostics, (Place){reader->source, reader->at, 1}, "%s", message);
}

// With `known`, the line has to repeat `bits`.
static bool read_bits(Reader *reader, uint8_t *bits, uint32_t count, bool known) {
    for (uint32_t i = 0; i < count; i++, reader->at++) {
        char digit = reader->source->bytes[reader->at];
        if (digit != '0' && digit != '1')
            return refuse(reader, "expected 0 or 1: the witness is cut off or for another model");
        if (known && bits[i] != (digit == '1'))
            return refuse(reader, "this value leaves the loop");
        bits[i] = digit == '1';
    }
    return accept(reader, "\n") ||
           refuse(reader, "expected the end of the line: the witness is cut off or for another model");
}

bool witness_read(Run *run, const Source *source, const Circuit *model, uint32_t length, uint32_t loop,
                  Diagnostics *diagnostics) {
    Reader reader = {source, 0, diagnostics};
    *run = run_new(model, 0);
    bool fine =
        (accept(&reader, claim_of(loop)) ||
         refuse(&reader, loop == NO_INDEX ? "expected the lines '1' and 'b0'" : "expected the lines '1' and 'j0'")) &&
        read_bits(&reader, run->initial.items, run->initial.size, false);
    for (uint32_t i = 0; fine && i < model->latches.size; i++) {
        Reset reset = model->latches.items[i].reset;
        if (reset != RESET_FREE && run->initial.items[i] != (reset == RESET_ONE))
            return report_error(diagnostics, (Place){source, (uint32_t)strlen(claim_of(loop)) + i, 1},
                                "this is not the latch's reset value");
    }
    while (fine && run->length < length)
        fine = read_bits(&reader, run_add_step(run), run->width, false);
    run->loop = loop;
    for (uint32_t step = length; fine && !accept(&reader, "."); step++)
        fine = loop == NO_INDEX ? refuse(&reader, "expected the end of the prefix")
                                : read_bits(&reader, run_step(run, step), run->width, true);
    return fine;
}
