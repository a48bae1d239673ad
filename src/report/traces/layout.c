#include "report/traces/layout.h"

#include "circuit/structure.h"
#include "report/traces/values.h"

enum { MOST_SIGNALS = 24, FIRST_STEPS = 12, STEPS_BEFORE_VIOLATION = 4, STEPS_BEFORE_LOOP = 28, LOOP_STEPS = 20 };

static void choose_steps(Layout *layout) {
    const Timeline *timeline = layout->timeline;
    for (uint32_t step = 0; step < timeline->length; step++) {
        bool near_loop = step + STEPS_BEFORE_LOOP >= timeline->loop && step < timeline->loop + LOOP_STEPS;
        bool near_violation = step <= layout->violation && step + STEPS_BEFORE_VIOLATION >= layout->violation;
        if (step < FIRST_STEPS || near_loop || near_violation)
            PUSH(layout->steps, step);
    }
}

bool *layout_influence(const Quantifier *quantifier) {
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

static void collect_groups(Layout *layout) {
    Table names = {0};
    for (TraceIndex trace = TRACE_FIRST; trace < layout->traces; trace++) {
        const Quantifier *quantifier = &layout->property->quantifiers.items[trace];
        bool *relevant = layout_influence(quantifier);
        Indices shown = shown_signals(quantifier, false);
        EACH (index, shown) {
            const Signal *signal = &quantifier->model->signals.items[*index];
            if (signal->kind == SIGNAL_INPUT && quantifier->mentioned.size && !signal_is_within(signal, relevant))
                continue;
            uint32_t group = table_add(&names, signal->name, strlen(signal->name));
            if (group == layout->groups.size)
                PUSH(layout->groups,
                     (Group){signal->name, arena_allocate(&layout->arena, layout->traces, sizeof signal),
                             .position = group, .is_input = signal->kind == SIGNAL_INPUT});
            layout->groups.items[group].signals[trace] = signal;
        }
        RELEASE(shown);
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
            if (!print_signal_value(&value, layout->timeline, trace, group->signals[trace],
                                    layout->steps.items[column]))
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
    return a->is_input != b->is_input ? b->is_input - a->is_input : compare_indices(&a->position, &b->position);
}

static int importance(const Group *group) { return 4 * group->differs + 2 * !group->is_input + group->changes; }

static int compare_importance(const void *left, const void *right) {
    int difference = importance(right) - importance(left);
    return difference ? difference : compare_positions(left, right);
}

Layout layout_new(const Property *property, const Result *result) {
    const Timeline *timeline = &result->timeline;
    Layout layout = {.property = property, .timeline = timeline, .traces = result->shown_traces, .violation = NO_INDEX};
    if (result->blame.kind != BLAME_NONE)
        layout.violation = lasso_step(result->blame.step, timeline->loop, timeline->length);
    choose_steps(&layout);
    collect_groups(&layout);
    EACH (group, layout.groups) {
        fill_cells(&layout, group);
        layout.differs |= group->differs;
    }
    SORT(layout.groups, compare_importance);
    layout.hidden_groups = layout.groups.size - MIN(layout.groups.size, (uint32_t)MOST_SIGNALS);
    layout.groups.size -= layout.hidden_groups;
    SORT(layout.groups, compare_positions);
    return layout;
}

void layout_free(Layout *layout) {
    RELEASE(layout->steps);
    RELEASE(layout->groups);
    arena_free(&layout->arena);
}
