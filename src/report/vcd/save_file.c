#include "report/vcd/save_file.h"

#include "report/traces/layout.h"
#include "report/vcd/names.h"
#include "report/vcd/vcd.h"

// What the lines after an @ are: GTKWave's flags, and its colours.
#define HEXADECIMAL "@22"
#define BINARY "@28"
#define COMMENT "@200"
enum { COLOURS = 4 };
static const int TRACE_COLOURS[COLOURS] = {5, 7, 4, 2};

// The zoom is the negated binary logarithm of the time in about 200 pixels, of which a window has several.
static const uint32_t PARTS_OF_WINDOW = 4;

static void print_full_name(Text *to, const Quantifier *quantifier, const Signal *signal) {
    vcd_print_name(to, quantifier->name, strlen(quantifier->name));
    size_t scopes = vcd_scopes_length(quantifier->model, signal->name);
    for (size_t at = 0; at < scopes; at += strcspn(signal->name + at, ".") + 1) {
        PUSH(*to, '.');
        vcd_print_level(to, signal->name + at, strcspn(signal->name + at, "."));
    }
    PUSH(*to, '.');
    vcd_print_reference(to, quantifier->model, signal, "");
}

// GTKWave shows only the last level of a name, unless it is given an alias, which a brace would end.
static void print_signal(Text *to, const Quantifier *quantifier, TraceIndex trace, const Signal *signal) {
    Text name = {0};
    print_full_name(&name, quantifier, signal);
    text_print(to, "%s\n[color] %d\n", signal->bits.size > 1 ? HEXADECIMAL : BINARY, TRACE_COLOURS[trace % COLOURS]);
    if (!strpbrk(text_string(&name), "{}"))
        text_print(to, "+{%s} ", name.items);
    text_print(to, "lasso.%s\n", name.items);
    RELEASE(name);
}

// Traces that agree throughout share a row, and a single bit is shown with its word.
static void print_group(Text *to, const Layout *layout, const Group *group) {
    for (TraceIndex trace = TRACE_FIRST; trace < layout->traces; trace++) {
        const Quantifier *quantifier = &layout->property->quantifiers.items[trace];
        const Signal *signal = group->signals[trace];
        signal = signal && signal->word != NO_INDEX ? &quantifier->model->signals.items[signal->word] : signal;
        if (!signal || !vcd_has_signal(signal))
            continue;
        print_signal(to, quantifier, trace, signal);
        if (!group->differs)
            return;
    }
}

void save_file_print(Text *to, const Property *property, const Result *result) {
    Layout layout = layout_new(property, result);
    const Quantifier *first = property->quantifiers.items;
    text_print(to,
               "[dumpfile] \"" VCD_FILE
               "\"\n[timestart] 0\n[size] 1400 800\n[signals_width] 300\n*-%u.0 %lld\n[treeopen] lasso.\n",
               bits_to_number(result->timeline.length * TIME_OF_CYCLE / PARTS_OF_WINDOW),
               layout.violation == NO_INDEX ? -1 : (long long)layout.violation * TIME_OF_CYCLE);
    text_print(to, BINARY "\nlasso.loop\n%s", layout.violation == NO_INDEX ? "" : "lasso.violation\n");
    EACH (clock, first->model->design.clocks) {
        if (model_select(first->model, *clock).signal == NO_INDEX)
            print_signal(to, first, TRACE_FIRST, &(Signal){.name = *clock, .bits.size = 1});
    }
    EACH (group, layout.groups) {
        bool is_on_path = group->on_path != NO_INDEX;
        if (group == layout.groups.items || is_on_path != (group[-1].on_path != NO_INDEX))
            text_print(to, COMMENT "\n-%s\n", is_on_path ? "path" : "signals");
        print_group(to, &layout, group);
    }
    layout_free(&layout);
}
