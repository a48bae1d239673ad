#include "report/table.h"

#include "base/unicode.h"
#include "circuit/structure.h"
#include "report/values.h"

enum { MOST_SIGNALS = 24, FIRST_STEPS = 12, STEPS_BEFORE_LOOP = 28, LOOP_STEPS = 20, LINE_WIDTH = 110 };

// One name, on all the traces that show it.
typedef struct {
    const char *name;
    const Signal **signals; // by trace; null where it is not shown
    const char **cells;     // by trace and column
    uint32_t position;
    bool is_input, differs, changes;
} Group;

typedef struct {
    const Property *property;
    const Timeline *timeline;
    uint32_t traces;
    Indices steps; // by column
    ARRAY(Group) groups;
    Arena arena;
} Layout;

static void choose_steps(Layout *layout) {
    const Timeline *timeline = layout->timeline;
    for (uint32_t step = 0; step < timeline->length; step++) {
        if (step < FIRST_STEPS || (step + STEPS_BEFORE_LOOP >= timeline->loop && step < timeline->loop + LOOP_STEPS))
            PUSH(layout->steps, step);
    }
}

// What the named signals, the constraints and the fairness depend on.
static bool *influence(const Quantifier *quantifier) {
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
        bool *relevant = influence(quantifier);
        Indices shown = shown_signals(quantifier);
        EACH (index, shown) {
            const Signal *signal = &quantifier->model->signals.items[*index];
            bool matters = signal->kind != SIGNAL_INPUT || !quantifier->mentioned.size;
            EACH (bit, signal->bits)
                matters |= relevant[lit_var(*bit)];
            if (!matters)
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

static const char *cell(const Layout *layout, const Group *group, uint32_t trace, uint32_t column) {
    return group->cells[(size_t)trace * layout->steps.size + column];
}

static bool differs_at(const Layout *layout, const Group *group, uint32_t column) {
    const char *first = NULL;
    for (uint32_t trace = 0; trace < layout->traces; trace++) {
        const char *value = cell(layout, group, trace, column);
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
        group->differs |= differs_at(layout, group, column);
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

// The start of each line: the header's first, then one for each row.
typedef struct {
    Text label;
    const Group *group; // null for the header
    uint32_t trace;
} Row;

typedef ARRAY(Row) Rows;

static void pad(Text *text, uint32_t width) {
    text_print(text, "%*s", (int)width - (int)MIN(unicode_length(text->items, text->size), width), "");
}

// Traces that agree throughout share a row.
static void add_rows(const Layout *layout, const Group *group, uint32_t name_width, Rows *rows) {
    uint32_t first = rows->size;
    for (uint32_t trace = 0; trace < layout->traces; trace++) {
        if (!group->signals[trace])
            continue;
        if (rows->size == first || group->differs) {
            Row row = {.group = group, .trace = trace};
            if (rows->size == first)
                unicode_append_printable(&row.label, group->name, strlen(group->name));
            pad(&row.label, name_width + 1);
            PUSH(*rows, row);
        }
        text_print(&LAST(*rows).label, " %s", layout->property->quantifiers.items[trace].name);
    }
}

static Rows make_rows(const Layout *layout) {
    uint32_t width = (uint32_t)strlen("step");
    EACH (group, layout->groups)
        width = MAX(width, unicode_length(group->name, strlen(group->name)));
    Rows rows = {0};
    PUSH(rows, (Row){0});
    text_print(&LAST(rows).label, "step");
    EACH (group, layout->groups)
        add_rows(layout, group, width, &rows);
    EACH (row, rows)
        width = MAX(width, unicode_length(row->label.items, row->label.size));
    EACH (row, rows)
        pad(&row->label, width + 1);
    return rows;
}

static void append_column(const Layout *layout, const Rows *rows, uint32_t column, Text *lines) {
    uint32_t step = layout->steps.items[column];
    Text header = {0};
    text_print(&header, "%u", step);
    size_t width = header.size;
    for (uint32_t i = 1; i < rows->size; i++)
        width = MAX(width, strlen(cell(layout, rows->items[i].group, rows->items[i].trace, column)));
    bool gap = column && layout->steps.items[column - 1] + 1 < step;
    for (uint32_t i = 0; i < rows->size; i++) {
        const Row *row = &rows->items[i];
        text_print(&lines[i], "%s%s %*s%c", gap ? " .." : "", step == layout->timeline->loop ? " |" : "", (int)width,
                   i ? cell(layout, row->group, row->trace, column) : text_string(&header),
                   i && differs_at(layout, row->group, column) ? '*' : ' ');
    }
    RELEASE(header);
}

static void print_blocks(Text *to, const Layout *layout, const Rows *rows) {
    Text *lines = NEW(Text, rows->size);
    for (uint32_t column = 0; column < layout->steps.size; column++) {
        append_column(layout, rows, column, lines);
        if (column + 1 < layout->steps.size && rows->items[0].label.size + lines[0].size < LINE_WIDTH)
            continue;
        PUSH(*to, '\n');
        for (uint32_t i = 0; i < rows->size; i++) {
            text_print(to, "  %s%s", text_string(&rows->items[i].label), text_string(&lines[i]));
            to->size -= LAST(*to) == ' ';
            PUSH(*to, '\n');
            RELEASE(lines[i]);
        }
    }
    free(lines);
}

static void print_legend(Text *to, const Layout *layout, uint32_t hidden) {
    const Timeline *timeline = layout->timeline;
    bool differs = false;
    EACH (group, layout->groups)
        differs |= group->differs;
    text_print(to, "\n  | the loop starts: after step %u comes step %u again\n", timeline->length - 1, timeline->loop);
    if (differs)
        text_print(to, "  * the traces differ\n");
    if (timeline->closure == CLOSED_PARTLY)
        text_print(to, "  ? may change from one round of the loop to the next, without changing the verdict\n");
    if (hidden || layout->steps.size < timeline->length)
        text_print(to, "  not shown: %u signals and %u steps; --json has them all\n", hidden,
                   timeline->length - layout->steps.size);
}

void table_print(Text *to, const Property *property, const Timeline *timeline, uint32_t traces) {
    Layout layout = {.property = property, .timeline = timeline, .traces = traces};
    choose_steps(&layout);
    collect_groups(&layout);
    EACH (group, layout.groups)
        fill_cells(&layout, group);
    SORT(layout.groups, compare_importance);
    uint32_t hidden = layout.groups.size - MIN(layout.groups.size, (uint32_t)MOST_SIGNALS);
    layout.groups.size -= hidden;
    SORT(layout.groups, compare_positions);
    Rows rows = make_rows(&layout);
    print_blocks(to, &layout, &rows);
    print_legend(to, &layout, hidden);
    EACH (row, rows)
        RELEASE(row->label);
    RELEASE(rows);
    RELEASE(layout.steps);
    RELEASE(layout.groups);
    arena_free(&layout.arena);
}
