#include "report/traces/unseen.h"

#include "base/unicode.h"
#include "report/traces/values.h"

enum { MOST_CAUSES = 4, LONGEST_VALUE = 20 };

// One name, on all the traces on which it matters.
typedef struct {
    const char *name;
    Text first, listing; // the first trace's values; all first values, to be read
    bool differs;
} Cause;

typedef struct {
    Table names; // those with a row come first
    uint32_t with_rows;
    ARRAY(Cause) all;
} Causes;

// Null if the name has a row.
static Cause *note_values(Causes *causes, const char *name, Text *values) {
    uint32_t number = table_add(&causes->names, name, strlen(name));
    if (number < causes->with_rows)
        return NULL;
    if (number - causes->with_rows == causes->all.size) {
        PUSH(causes->all, (Cause){.name = name});
        text_append(&LAST(causes->all).first, values->items, values->size);
    }
    Cause *cause = &causes->all.items[number - causes->with_rows];
    cause->differs |= strcmp(text_string(&cause->first), text_string(values)) != 0;
    return cause;
}

static void print_choices(Text *to, const Timeline *timeline, TraceIndex trace, const Signal *signal,
                          const bool *relevant) {
    EACH (bit, signal->bits)
        for (uint32_t step = 0; relevant[lit_var(*bit)] && step < timeline->length; step++)
            PUSH(*to, timeline_value(timeline, trace, *bit, step) == TRUTH_YES ? '1' : '0');
}

static void collect(Causes *causes, const Layout *layout, TraceIndex trace) {
    const Quantifier *quantifier = &layout->property->quantifiers.items[trace];
    const Model *model = quantifier->model;
    bool *relevant = layout_influence(quantifier);
    Text values = {0};
    EACH (signal, model->signals) {
        values.size = 0;
        if (!signal_is_within(signal, relevant))
            continue;
        if (signal_is_nameless_input(model, signal)) {
            print_choices(&values, layout->timeline, trace, signal, relevant);
            note_values(causes, signal->name, &values);
        } else if (print_first_value(&values, model, &layout->timeline->tracks.items[trace], signal)) {
            Cause *cause = note_values(causes, signal->name, &values);
            if (cause)
                text_print(&cause->listing, "%s%.*s%s on %s", cause->listing.size ? ", " : "", LONGEST_VALUE,
                           text_string(&values), values.size > LONGEST_VALUE ? "..." : "", quantifier->name);
        }
    }
    RELEASE(values);
    free(relevant);
}

Text unseen_causes(const Layout *layout) {
    Causes causes = {0};
    EACH (group, layout->groups)
        causes.with_rows = table_add(&causes.names, group->name, strlen(group->name)) + 1;
    for (TraceIndex trace = TRACE_FIRST; trace < layout->traces; trace++)
        collect(&causes, layout, trace);
    Text sentence = {0};
    uint32_t count = 0;
    EACH (cause, causes.all) {
        if ((cause->differs || layout->traces == 1) && ++count <= MOST_CAUSES) {
            text_print(&sentence, count > 1 ? "; " : "the model leaves open: ");
            unicode_append_printable(&sentence, cause->name, strlen(cause->name));
            if (cause->listing.size)
                text_print(&sentence, " starts as %s", text_string(&cause->listing));
            else
                text_print(&sentence, ", the values for x%s", cause->differs ? ", which differ" : "");
        }
        RELEASE(cause->first);
        RELEASE(cause->listing);
    }
    if (count > MOST_CAUSES)
        text_print(&sentence, "; and %u more", count - MOST_CAUSES);
    table_free(&causes.names);
    RELEASE(causes.all);
    return sentence;
}
