#include "report/text/table.h"

#include "base/unicode.h"
#include "report/traces/unseen.h"

enum { LINE_WIDTH = 110, LONGEST_NUMBER = 18, END_OF_NUMBER = 6 };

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

// A hexadecimal number of more than 64 bits loses its middle.
static Text cell_text(const Layout *layout, const Row *row, uint32_t column) {
    const char *cell = layout_cell(layout, row->group, row->trace, column);
    Text text = {0};
    if (strlen(cell) > LONGEST_NUMBER && !strncmp(cell, "0x", 2))
        text_print(&text, "%.*s..%s", LONGEST_NUMBER - END_OF_NUMBER - 2, cell, cell + strlen(cell) - END_OF_NUMBER);
    else
        text_print(&text, "%s", cell);
    return text;
}

static void append_column(const Layout *layout, const Rows *rows, uint32_t column, Text *lines) {
    uint32_t step = layout->steps.items[column];
    Text *cells = NEW(Text, rows->size);
    text_print(&cells[0], "%u", step);
    uint32_t width = cells[0].size;
    for (uint32_t i = 1; i < rows->size; i++) {
        cells[i] = cell_text(layout, &rows->items[i], column);
        width = MAX(width, cells[i].size);
    }
    bool gap = layout_skips_to(layout, column);
    for (uint32_t i = 0; i < rows->size; i++) {
        text_print(&lines[i], "%s%s %*s%c", gap ? " .." : "", step == layout->timeline->loop ? " |" : "", (int)width,
                   text_string(&cells[i]), i && layout_differs_at(layout, rows->items[i].group, column) ? '*' : ' ');
        RELEASE(cells[i]);
    }
    free(cells);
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

static void print_legend(Text *to, const Layout *layout) {
    const Timeline *timeline = layout->timeline;
    text_print(to, "\n  %s%s\n", timeline->loop == NO_INDEX ? "" : "| the loop starts: ", layout->continuation.items);
    if (layout->differs)
        text_print(to, "  * the traces differ\n");
    if (timeline->closure == CLOSED_PARTLY)
        text_print(to, "  ? may change from one round of the loop to the next, without changing the verdict\n");
    if (layout->quiet.size)
        text_print(to, "  0 throughout: %s\n", layout->quiet.items);
    if (layout->hidden_groups || layout->steps.size < timeline->length)
        text_print(to, "  not shown: %u signals and %u steps; --json has them all\n", layout->hidden_groups,
                   timeline->length - layout->steps.size);
    Text unseen = unseen_causes(layout);
    if (unseen.size)
        text_print(to, "  %s\n", text_string(&unseen));
    RELEASE(unseen);
}

void table_print(Text *to, const Property *property, const Result *result) {
    Layout layout = layout_new(property, result);
    Rows rows = make_rows(&layout);
    print_blocks(to, &layout, &rows);
    print_legend(to, &layout);
    EACH (row, rows)
        RELEASE(row->label);
    RELEASE(rows);
    layout_free(&layout);
}
