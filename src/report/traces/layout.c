#include "report/traces/layout.h"

#include "base/unicode.h"
#include "circuit/structure.h"
#include "report/traces/values.h"

enum { FEW_SIGNALS = 8, MOST_SIGNALS = 24, MOST_QUIET_NAMES = 12 };
enum { FIRST_STEPS = 12, STEPS_BEFORE_VIOLATION = 4, STEPS_BEFORE_LOOP = 28, LOOP_STEPS = 20 };

static void choose_steps(Layout *layout) {
    const Timeline *timeline = layout->timeline;
    uint32_t loop = MIN(timeline->loop, timeline->length);
    for (uint32_t step = 0; step < timeline->length; step++) {
        bool near_loop = step + STEPS_BEFORE_LOOP >= loop && step < loop + LOOP_STEPS;
        bool near_violation = step <= layout->violation && step + STEPS_BEFORE_VIOLATION >= layout->violation;
        if (step < FIRST_STEPS || near_loop || near_violation)
            PUSH(layout->steps, step);
    }
}

static bool *find_influence(const Quantifier *quantifier) {
    const Circuit *circuit = quantifier->model->circuit;
    Lits roots = {0};
    APPEND(roots, circuit->constraints.items, circuit->constraints.size);
    APPEND(roots, circuit->fairness.items, circuit->fairness.size);
    EACH (index, quantifier->mentioned) {
        const Lits *bits = &quantifier->model->signals.items[*index].bits;
        APPEND(roots, bits->items, bits->size);
    }
    bool *cone = circuit_cone(circuit, &roots, CONE_ALL_STEPS);
    RELEASE(roots);
    return cone;
}

bool *layout_causes(const Layout *layout, TraceIndex trace) {
    const Quantifier *quantifiers = layout->property->quantifiers.items;
    if (!layout->causes->leaves.size)
        return find_influence(&quantifiers[trace]);
    uint32_t count = quantifiers[trace].model->circuit->nodes.size;
    bool *causes = NEW(bool, count);
    for (uint32_t other = 0; other < layout->causes->leaves.size; other++) {
        for (Var var = 1; var < count && quantifiers[other].model == quantifiers[trace].model; var++)
            causes[var] |= layout->causes->leaves.items[other][var];
    }
    return causes;
}

static uint32_t place_on_path(const Path *path, uint32_t signal) {
    for (uint32_t i = 0; i < path->size; i++)
        if (path->items[i].signal == signal)
            return i;
    return NO_INDEX;
}

static void collect_groups(Layout *layout) {
    Table names = {0};
    for (TraceIndex trace = TRACE_FIRST; trace < layout->traces; trace++) {
        const Quantifier *quantifier = &layout->property->quantifiers.items[trace];
        bool *relevant = find_influence(quantifier);
        bool *causes = layout_causes(layout, trace);
        Indices shown = shown_signals(quantifier, false);
        EACH (index, shown) {
            const Signal *signal = &quantifier->model->signals.items[*index];
            if (signal->kind == SIGNAL_INPUT && quantifier->mentioned.size && !signal_is_within(signal, relevant))
                continue;
            uint32_t on_path = place_on_path(&layout->causes->path, *index);
            if (on_path == NO_INDEX && !strcmp(signal->name, RESET_CHOICES))
                continue;
            const Origin *origin = model_origin(quantifier->model, *index);
            if (origin && origin->memory && signal->kind == SIGNAL_LATCH && on_path == NO_INDEX &&
                !signal_is_within(signal, causes)) {
                layout->hidden_groups += trace == TRACE_FIRST;
                continue;
            }
            uint32_t group = table_add(&names, signal->name, strlen(signal->name));
            if (group == layout->groups.size)
                PUSH(layout->groups,
                     (Group){signal->name, arena_allocate(&layout->arena, layout->traces, sizeof signal),
                             .position = group, .on_path = on_path, .is_input = signal->kind == SIGNAL_INPUT});
            layout->groups.items[group].signals[trace] = signal;
        }
        RELEASE(shown);
        free(causes);
        free(relevant);
    }
    table_free(&names);
}

bool layout_differs_at(const Layout *layout, const Group *group, uint32_t column) {
    const char *first = NULL;
    for (uint32_t trace = 0; trace < layout->traces; trace++) {
        const char *value = layout_cell(layout, group, trace, column);
        if (first && value && strcmp(first, value) != 0)
            return true;
        first = first ? first : value;
    }
    return false;
}

static void fill_cells(Layout *layout, Group *group) {
    uint32_t columns = layout->steps.size;
    group->cells = arena_allocate(&layout->arena, (size_t)layout->traces * columns, sizeof(char *));
    Text value = {0};
    for (TraceIndex trace = TRACE_FIRST; trace < layout->traces; trace++) {
        for (uint32_t column = 0; group->signals[trace] && column < columns; column++) {
            value.size = 0;
            if (!print_readable_value(&value, layout->timeline, trace, layout->property->quantifiers.items[trace].model,
                                      group->signals[trace], layout->steps.items[column]))
                PUSH(value, '?');
            group->cells[(size_t)trace * columns + column] = arena_string(&layout->arena, value.items, value.size);
            group->changes |= strcmp(text_string(&value), "0") != 0;
        }
    }
    for (uint32_t column = 0; column < columns; column++)
        group->differs |= layout_differs_at(layout, group, column);
    RELEASE(value);
}

static int compare_positions(const void *left, const void *right) {
    const Group *a = left;
    const Group *b = right;
    if (a->on_path != b->on_path)
        return compare_indices(&a->on_path, &b->on_path);
    return a->is_input != b->is_input ? b->is_input - a->is_input : compare_indices(&a->position, &b->position);
}

static int importance(const Group *group) {
    return 8 * (group->on_path != NO_INDEX) + 4 * group->differs + 2 * !group->is_input + group->changes;
}

static int compare_importance(const void *left, const void *right) {
    int difference = importance(right) - importance(left);
    return difference ? difference : compare_positions(left, right);
}

static void set_quiet_inputs_aside(Layout *layout) {
    uint32_t kept = 0;
    uint32_t quiet = 0;
    EACH (group, layout->groups) {
        if (!group->is_input || group->changes) {
            layout->groups.items[kept++] = *group;
        } else if (++quiet <= MOST_QUIET_NAMES) {
            text_print(&layout->quiet, "%s", quiet > 1 ? ", " : "");
            unicode_append_printable(&layout->quiet, group->name, strlen(group->name));
        }
    }
    if (quiet > MOST_QUIET_NAMES)
        text_print(&layout->quiet, " and %u more inputs", quiet - MOST_QUIET_NAMES);
    text_string(&layout->quiet);
    layout->groups.size = kept;
}

Layout layout_new(const Property *property, const Result *result) {
    const Timeline *timeline = &result->timeline;
    Layout layout = {.property = property,
                     .timeline = timeline,
                     .causes = &result->causes,
                     .traces = result->shown_traces,
                     .violation = NO_INDEX};
    if (result->blame.kind != BLAME_NONE)
        layout.violation = lasso_step(result->blame.step, timeline->loop, timeline->length);
    print_continuation(&layout.continuation, timeline, result->verdict != VERDICT_UNKNOWN);
    text_string(&layout.continuation);
    choose_steps(&layout);
    collect_groups(&layout);
    EACH (group, layout.groups) {
        fill_cells(&layout, group);
        layout.differs |= group->differs;
    }
    if (property->quantifiers.items[0].model->design.top && result->causes.path.size &&
        layout.groups.size > FEW_SIGNALS)
        set_quiet_inputs_aside(&layout);
    SORT(layout.groups, compare_importance);
    uint32_t shown = MIN(layout.groups.size, (uint32_t)MOST_SIGNALS);
    layout.hidden_groups += layout.groups.size - shown;
    layout.groups.size = shown;
    SORT(layout.groups, compare_positions);
    return layout;
}

void layout_free(Layout *layout) {
    RELEASE(layout->steps);
    RELEASE(layout->groups);
    RELEASE(layout->quiet);
    RELEASE(layout->continuation);
    arena_free(&layout->arena);
}
