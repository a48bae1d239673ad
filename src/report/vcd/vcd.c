#include "report/vcd/vcd.h"

#include "report/traces/values.h"
#include "report/vcd/names.h"

enum { FIRST_CODE = 'A', CODES = 26 };

typedef enum { MARKER_LOOP, MARKER_VIOLATION, MARKER_RISING, MARKER_FALLING, MARKERS } Marker;

typedef struct {
    TraceIndex trace;
    const Signal *signal;
    size_t scopes;      // as vcd_scopes_length gives it
    uint32_t first_bit; // among the dump's values
} Variable;

typedef ARRAY(Variable) Variables;

typedef struct {
    const Property *property;
    const Timeline *timeline;
    bool is_of_designs;
    bool has_marker[MARKERS];
    Variables variables;
    Text values; // the digits that were written last
    // Of designs, by trace. The timeline has too few of their signals, so the runs are simulated again.
    Runs runs;
    ARRAY(Simulator) simulators;
} Dump;

// Markers and then variables are numbered from 0. Letters alone cannot be taken for a keyword or a time.
static void print_code(Text *to, uint32_t number) {
    do {
        PUSH(*to, (char)(FIRST_CODE + number % CODES));
        number /= CODES;
    } while (number);
}

bool vcd_is_of_designs(const Property *property) {
    EACH (quantifier, property->quantifiers)
        if (!quantifier->model->design.top)
            return false;
    return true;
}

bool vcd_has_signal(const Signal *signal) {
    return signal->word == NO_INDEX && !signal->hidden && !signal->ambiguous && signal->bits.size &&
           !strstr(signal->name, "$stored");
}

static int compare_scopes(const void *left, const void *right) {
    const Variable *a = left;
    const Variable *b = right;
    int order = memcmp(a->signal->name, b->signal->name, MIN(a->scopes, b->scopes));
    if (order || a->scopes != b->scopes)
        return order ? order : a->scopes < b->scopes ? -1 : 1;
    return a->signal < b->signal ? -1 : a->signal > b->signal;
}

// The variables of a scope follow each other, before those of the scopes within it.
static Variables find_variables(const Dump *dump, TraceIndex trace) {
    const Quantifier *quantifier = &dump->property->quantifiers.items[trace];
    const Model *model = quantifier->model;
    Variables variables = {0};
    Indices shown = dump->is_of_designs ? (Indices){0} : shown_signals(quantifier, true);
    for (uint32_t i = 0; dump->is_of_designs && i < model->signals.size; i++) {
        const Signal *signal = &model->signals.items[i];
        if (vcd_has_signal(signal) && model_find(model, signal->name) == i)
            PUSH(shown, i);
    }
    EACH (index, shown)
        PUSH(variables, (Variable){trace, &model->signals.items[*index],
                                   vcd_scopes_length(model, model->signals.items[*index].name)});
    if (model->design.top)
        SORT(variables, compare_scopes);
    RELEASE(shown);
    return variables;
}

// From the scopes that `from` names, each with a dot after it, to those that `name` does.
static void change_scope(Text *to, const char *from, size_t from_length, const char *name, size_t length) {
    size_t shared = 0;
    for (size_t i = 0; i < MIN(from_length, length) && from[i] == name[i]; i++)
        shared = from[i] == '.' ? i + 1 : shared;
    for (size_t i = shared; i < from_length; i++)
        text_print(to, "%s", from[i] == '.' ? "$upscope $end\n" : "");
    for (size_t at = shared; at < length; at += strcspn(name + at, ".") + 1) {
        text_print(to, "$scope module ");
        vcd_print_level(to, name + at, strcspn(name + at, "."));
        text_print(to, " $end\n");
    }
}

// The one clock is no signal of the model. All traces share its two codes, one for each active edge.
static void declare_clock(Text *to, Dump *dump, const Model *model) {
    Marker marker = model->design.clocking == CLOCKING_RISING ? MARKER_RISING : MARKER_FALLING;
    EACH (name, model->design.clocks) {
        if (!dump->is_of_designs || model->design.clocking == CLOCKING_SEVERAL ||
            model_select(model, *name).signal != NO_INDEX)
            continue;
        size_t scopes = vcd_scopes_length(model, *name);
        change_scope(to, "", 0, *name, scopes);
        text_print(to, "$var wire 1 ");
        print_code(to, marker);
        PUSH(*to, ' ');
        vcd_print_reference(to, model, &(Signal){.name = *name, .bits.size = 1}, " ");
        text_print(to, " $end\n");
        change_scope(to, *name, scopes, "", 0);
        dump->has_marker[marker] = true;
    }
}

static void declare_trace(Text *to, Dump *dump, TraceIndex trace) {
    const Quantifier *quantifier = &dump->property->quantifiers.items[trace];
    text_print(to, "$scope module ");
    vcd_print_name(to, quantifier->name, strlen(quantifier->name));
    text_print(to, " $end\n");
    declare_clock(to, dump, quantifier->model);
    Variables variables = find_variables(dump, trace);
    const char *scope = "";
    size_t scope_length = 0;
    EACH (variable, variables) {
        const Signal *signal = variable->signal;
        change_scope(to, scope, scope_length, signal->name, variable->scopes);
        scope = signal->name;
        scope_length = variable->scopes;
        text_print(to, "$var %s %u ", signal->symbols ? "string" : "wire", signal->symbols ? 1 : signal->bits.size);
        print_code(to, MARKERS + dump->variables.size);
        PUSH(*to, ' ');
        vcd_print_reference(to, quantifier->model, signal, " ");
        text_print(to, " $end\n");
        variable->first_bit = dump->values.size;
        EXTEND(dump->values, dump->values.size + signal->bits.size, 0);
        PUSH(dump->variables, *variable);
    }
    change_scope(to, scope, scope_length, "", 0);
    text_print(to, "$upscope $end\n");
    RELEASE(variables);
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

static void print_change(Text *to, Dump *dump, uint32_t number, uint32_t step) {
    const Variable *variable = &dump->variables.items[number];
    const Lits *bits = &variable->signal->bits;
    char *digits = dump->values.items + variable->first_bit;
    bool changes = false;
    for (uint32_t i = 0; i < bits->size; i++) {
        Lit bit = bits->items[bits->size - 1 - i];
        char digit = "0?x1"[dump->is_of_designs ? simulator_value(&dump->simulators.items[variable->trace], bit)
                                                : timeline_value(dump->timeline, variable->trace, bit, step)];
        changes |= digit != digits[i];
        digits[i] = digit;
    }
    if (!changes)
        return;
    if (variable->signal->symbols) { // strings are GTKWave's extension of the format
        PUSH(*to, 's');
        if (!print_signal_value(to, dump->timeline, variable->trace, variable->signal, step))
            PUSH(*to, '?');
    } else {
        text_append(to, "b", bits->size > 1);
        text_append(to, digits, bits->size);
    }
    text_append(to, " ", bits->size > 1 || variable->signal->symbols);
    print_code(to, MARKERS + number);
    PUSH(*to, '\n');
}

static void print_clocks(Text *to, const Dump *dump, bool is_active) {
    for (Marker marker = MARKER_RISING; marker <= MARKER_FALLING; marker++) {
        if (dump->has_marker[marker])
            print_marker(to, marker, is_active != (marker == MARKER_RISING), 1, 0);
    }
}

static void print_step(Text *to, Dump *dump, uint32_t violation, uint32_t step) {
    uint32_t time = dump->is_of_designs ? step * TIME_OF_CYCLE : step;
    text_print(to, "#%u\n%s", time, step ? "" : "$dumpvars\n");
    print_marker(to, MARKER_LOOP, dump->timeline->loop, dump->timeline->length, step);
    if (dump->has_marker[MARKER_VIOLATION])
        print_marker(to, MARKER_VIOLATION, violation, violation + 1, step);
    print_clocks(to, dump, true);
    for (uint32_t trace = 0; trace < dump->runs.size; trace++)
        simulator_step(&dump->simulators.items[trace], run_step(&dump->runs.items[trace], step));
    for (uint32_t i = 0; i < dump->variables.size; i++)
        print_change(to, dump, i, step);
    text_print(to, "%s", step ? "" : "$end\n");
    if (dump->has_marker[MARKER_RISING] || dump->has_marker[MARKER_FALLING])
        text_print(to, "#%u\n", time + TIME_OF_CYCLE / 2);
    print_clocks(to, dump, false);
}

void vcd_print(Text *to, const Property *property, const Result *result) {
    const Timeline *timeline = &result->timeline;
    Dump dump = {property, timeline, vcd_is_of_designs(property),
                 .has_marker[MARKER_VIOLATION] = result->blame.kind != BLAME_NONE};
    text_print(to, "$version hyperlive $end\n$comment ");
    print_continuation(to, timeline, result->verdict != VERDICT_UNKNOWN);
    text_print(to, " $end\n$timescale 1 ns $end\n$scope module lasso $end\n");
    declare_marker(to, MARKER_LOOP, "loop");
    if (dump.has_marker[MARKER_VIOLATION])
        declare_marker(to, MARKER_VIOLATION, "violation");
    for (TraceIndex trace = TRACE_FIRST; trace < result->shown_traces; trace++) {
        const Circuit *circuit = property->quantifiers.items[trace].model->circuit;
        declare_trace(to, &dump, trace);
        if (dump.is_of_designs) {
            PUSH(dump.runs, timeline_run(timeline, trace, circuit));
            PUSH(dump.simulators, simulator_begin(circuit, NULL, &LAST(dump.runs)));
        }
    }
    text_print(to, "$upscope $end\n$enddefinitions $end\n");
    for (uint32_t step = 0; step < timeline->length; step++)
        print_step(to, &dump, lasso_step(result->blame.step, timeline->loop, timeline->length), step);
    text_print(to, "#%u\n", dump.is_of_designs ? timeline->length * TIME_OF_CYCLE : timeline->length);
    EACH (simulator, dump.simulators)
        simulator_free(simulator);
    RELEASE(dump.simulators);
    runs_free(&dump.runs);
    RELEASE(dump.values);
    RELEASE(dump.variables);
}
