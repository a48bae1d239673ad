#include "report/traces/unseen.h"

#include "base/unicode.h"
#include "report/traces/values.h"

enum { MOST_NAMES = 4, LONGEST_VALUE = 20 };

// One name, on all the traces on which it matters.
typedef struct {
    const char *name;
    Text first, listing; // the first trace's values; all first values, to be read
    bool differs;
} OpenValue;

typedef struct {
    Table names; // those with a row come first, but for where the path starts
    uint32_t with_rows;
    ARRAY(OpenValue) all;
} OpenValues;

// Null if the name has a row.
static OpenValue *note_values(OpenValues *open, const char *name, Text *values) {
    uint32_t number = table_add(&open->names, name, strlen(name));
    if (number < open->with_rows)
        return NULL;
    if (number - open->with_rows == open->all.size) {
        PUSH(open->all, (OpenValue){.name = name});
        text_append(&LAST(open->all).first, values->items, values->size);
    }
    OpenValue *value = &open->all.items[number - open->with_rows];
    value->differs |= strcmp(text_string(&value->first), text_string(values)) != 0;
    return value;
}

static void print_choices(Text *to, const Timeline *timeline, TraceIndex trace, const Signal *signal,
                          const bool *relevant) {
    EACH (bit, signal->bits)
        for (uint32_t step = 0; relevant[lit_var(*bit)] && step < timeline->length; step++)
            PUSH(*to, timeline_value(timeline, trace, *bit, step) == TRUTH_YES ? '1' : '0');
}

static void collect(OpenValues *open, const Layout *layout, TraceIndex trace) {
    const Quantifier *quantifier = &layout->property->quantifiers.items[trace];
    const Model *model = quantifier->model;
    bool *relevant = layout_causes(layout, trace);
    EACH (secret, layout->property->flow.secrets) {
        EACH (leaf, secret->leaves)
            relevant[lit_var(*leaf)] = false;
    }
    Text values = {0};
    EACH (signal, model->signals) {
        values.size = 0;
        if (!signal_is_within(signal, relevant))
            continue;
        if (signal_is_nameless_input(model, signal)) {
            print_choices(&values, layout->timeline, trace, signal, relevant);
            note_values(open, signal->name, &values);
        } else if (print_first_value(&values, model, &layout->timeline->tracks.items[trace], signal)) {
            OpenValue *value = note_values(open, signal->name, &values);
            if (value)
                text_print(&value->listing, "%s%.*s%s on %s", value->listing.size ? ", " : "", LONGEST_VALUE,
                           text_string(&values), values.size > LONGEST_VALUE ? "..." : "", quantifier->name);
        }
    }
    RELEASE(values);
    free(relevant);
}

Text unseen_causes(const Layout *layout) {
    OpenValues open = {0};
    EACH (group, layout->groups) {
        if (group->on_path != 0)
            open.with_rows = table_add(&open.names, group->name, strlen(group->name)) + 1;
    }
    for (TraceIndex trace = TRACE_FIRST; trace < layout->traces; trace++)
        collect(&open, layout, trace);
    Text sentence = {0};
    uint32_t count = 0;
    EACH (value, open.all) {
        if ((value->differs || layout->traces == 1) && ++count <= MOST_NAMES) {
            text_print(&sentence, count > 1 ? "; " : "the model leaves open: ");
            unicode_append_printable(&sentence, value->name, strlen(value->name));
            if (value->listing.size)
                text_print(&sentence, " starts as %s", text_string(&value->listing));
            else
                text_print(&sentence, ", the values for x%s", value->differs ? ", which differ" : "");
        }
        RELEASE(value->first);
        RELEASE(value->listing);
    }
    if (count > MOST_NAMES)
        text_print(&sentence, "; and %u more", count - MOST_NAMES);
    table_free(&open.names);
    RELEASE(open.all);
    return sentence;
}
