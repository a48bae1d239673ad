#include "report/vcd/vcd.h"

#include "report/traces/values.h"

enum { FIRST_CODE = 'A', CODES = 26 };

typedef enum { MARKER_LOOP, MARKER_VIOLATION, MARKERS } Marker;

typedef struct {
    TraceIndex trace;
    const Signal *signal;
} Variable;

// Markers and then variables are numbered from 0. Letters alone cannot be taken for a keyword or a time.
static void print_code(Text *to, uint32_t number) {
    do {
        PUSH(*to, (char)(FIRST_CODE + number % CODES));
        number /= CODES;
    } while (number);
}

// The format has no escapes, so whatever a reader might act on is written as %XX.
static void print_name(Text *to, const char *name, size_t length) {
    for (size_t i = 0; i < length; i++) {
        unsigned char byte = (unsigned char)name[i];
        text_print(to, byte > ' ' && byte < 0x7f && !strchr("%$[]\\", byte) ? "%c" : "%%%02X", byte);
    }
    text_print(to, "%s", length ? "" : "%");
}

static void declare(Text *to, const Signal *signal, uint32_t number) {
    size_t length = strlen(signal->name);
    size_t word_length = 0;
    uint32_t position = 0;
    bool is_selection = signal->bits.size == 1 && split_bit_name(signal->name, &word_length, &position) &&
                        signal->name[length - 1] == ']';
    text_print(to, "$var %s %u ", signal->symbols ? "string" : "wire", signal->symbols ? 1 : signal->bits.size);
    print_code(to, number);
    PUSH(*to, ' ');
    print_name(to, signal->name, is_selection ? word_length : length);
    if (is_selection)
        text_print(to, " [%u]", position);
    else if (signal->bits.size > 1 && !signal->symbols)
        text_print(to, " [%u:0]", signal->bits.size - 1);
    text_print(to, " $end\n");
}

static void declare_marker(Text *to, Marker marker, const char *name) {
    text_print(to, "$var wire 1 ");
    print_code(to, marker);
    text_print(to, " %s $end\n", name);
}

// It is 1 from step `first` up to, but not at, `end`.
static void print_marker(Text *to, Marker marker, uint32_t first, uint32_t end, uint32_t step) {
    if (step && step != first && step != end)
        return;
    PUSH(*to, step == first ? '1' : '0');
    print_code(to, marker);
    PUSH(*to, '\n');
}

static void print_change(Text *to, const Timeline *timeline, Variable variable, uint32_t number, uint32_t step) {
    const Lits *bits = &variable.signal->bits;
    uint32_t start = to->size;
    bool changes = !step;
    text_append(to, "b", bits->size > 1);
    for (uint32_t i = bits->size; i--;) {
        Truth value = timeline_value(timeline, variable.trace, bits->items[i], step);
        changes = changes || value != timeline_value(timeline, variable.trace, bits->items[i], step - 1);
        PUSH(*to, value == TRUTH_MAYBE ? 'x' : value == TRUTH_YES ? '1' : '0');
    }
    if (variable.signal->symbols) { // strings are GTKWave's extension of the format
        to->size = start;
        PUSH(*to, 's');
        if (!print_signal_value(to, timeline, variable.trace, variable.signal, step))
            PUSH(*to, '?');
    }
    text_append(to, " ", bits->size > 1 || variable.signal->symbols);
    print_code(to, number);
    PUSH(*to, '\n');
    to->size = changes ? to->size : start;
}

void vcd_print(Text *to, const Property *property, const Result *result) {
    const Timeline *timeline = &result->timeline;
    bool has_violation = result->blame.kind != BLAME_NONE;
    text_print(to,
               "$version hyperlive $end\n$comment after step %u comes step %u again $end\n$timescale 1 ns $end\n"
               "$scope module lasso $end\n",
               timeline->length - 1, timeline->loop);
    declare_marker(to, MARKER_LOOP, "loop");
    if (has_violation)
        declare_marker(to, MARKER_VIOLATION, "violation");
    ARRAY(Variable) variables = {0};
    for (TraceIndex trace = TRACE_FIRST; trace < result->shown_traces; trace++) {
        const Quantifier *quantifier = &property->quantifiers.items[trace];
        text_print(to, "$scope module ");
        print_name(to, quantifier->name, strlen(quantifier->name));
        text_print(to, " $end\n");
        Indices shown = shown_signals(quantifier, true);
        EACH (index, shown) {
            declare(to, &quantifier->model->signals.items[*index], MARKERS + variables.size);
            PUSH(variables, (Variable){trace, &quantifier->model->signals.items[*index]});
        }
        RELEASE(shown);
        text_print(to, "$upscope $end\n");
    }
    text_print(to, "$upscope $end\n$enddefinitions $end\n");
    uint32_t violation = lasso_step(result->blame.step, timeline->loop, timeline->length);
    for (uint32_t step = 0; step < timeline->length; step++) {
        text_print(to, "#%u\n%s", step, step ? "" : "$dumpvars\n");
        print_marker(to, MARKER_LOOP, timeline->loop, timeline->length, step);
        if (has_violation)
            print_marker(to, MARKER_VIOLATION, violation, violation + 1, step);
        for (uint32_t i = 0; i < variables.size; i++)
            print_change(to, timeline, variables.items[i], MARKERS + i, step);
        text_print(to, "%s", step ? "" : "$end\n");
    }
    text_print(to, "#%u\n", timeline->length);
    RELEASE(variables);
}
