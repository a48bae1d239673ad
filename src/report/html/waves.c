#include "report/html/waves.h"

#include "base/unicode.h"
#include "report/html/markup.h"
#include "report/traces/unseen.h"

// In pixels.
enum { CHARACTER = 8, MARGIN = 14, HEADER = 24, ROW = 24, GROUP_PADDING = 4, INSET = 4, SLANT = 3, GAP = 20 };
enum { NARROWEST_COLUMN = 26, WIDEST_EMPTY_COLUMN = 64, PREFERRED_WIDTH = 640, WIDEST_BLOCK = 1100 };
// In characters.
enum { LONGEST_NAME = 36, LONGEST_TRACES = 12, LONGEST_VALUE = 20 };
enum { TRACE_COLOURS = 4 };

// Traces that agree throughout share a row.
typedef struct {
    const Group *group;
    uint32_t trace, top;
    bool is_first, is_shared;
    Text traces;
} Row;

typedef struct {
    Text *to;
    Layout layout;
    ARRAY(Row) rows;
    Indices lefts; // by column
    uint32_t traces_left, waves_left, column_width, height;
    uint32_t first, end, width; // of the block of columns that is being drawn
} Chart;

static uint32_t text_width(const char *text, uint32_t most) {
    return CHARACTER * MIN(unicode_length(text, strlen(text)), most) + MARGIN;
}

static void place_rows(Chart *chart) {
    const Layout *layout = &chart->layout;
    chart->height = HEADER;
    EACH (group, layout->groups) {
        uint32_t first = chart->rows.size;
        chart->height += GROUP_PADDING;
        for (uint32_t trace = 0; trace < layout->traces; trace++) {
            if (!group->signals[trace])
                continue;
            if (chart->rows.size == first || group->differs) {
                PUSH(chart->rows, (Row){group, trace, chart->height, .is_first = chart->rows.size == first});
                chart->height += ROW;
            }
            Row *row = &LAST(chart->rows);
            row->is_shared = row->trace != trace;
            text_print(&row->traces, "%s%s", row->is_shared ? " " : "",
                       layout->property->quantifiers.items[trace].name);
        }
        chart->height += GROUP_PADDING;
    }
}

static void measure_columns(Chart *chart) {
    const Layout *layout = &chart->layout;
    uint32_t traces_width = 0;
    uint32_t width =
        MIN(MAX(PREFERRED_WIDTH / layout->steps.size, (uint32_t)NARROWEST_COLUMN), (uint32_t)WIDEST_EMPTY_COLUMN);
    for (uint32_t last = LAST(layout->steps), digits = 1; last; last /= 10, digits++)
        width = MAX(width, CHARACTER * digits);
    chart->traces_left = text_width("step", LONGEST_NAME);
    EACH (row, chart->rows) {
        chart->traces_left = MAX(chart->traces_left, text_width(row->group->name, LONGEST_NAME));
        traces_width = MAX(traces_width, text_width(text_string(&row->traces), LONGEST_TRACES));
        for (uint32_t column = 0; column < layout->steps.size; column++)
            width = MAX(width, text_width(layout_cell(layout, row->group, row->trace, column), LONGEST_VALUE));
    }
    chart->column_width = width;
    chart->waves_left = chart->traces_left + traces_width;
}

// Long traces wrap like lines of text, so that the names stay in view.
static void place_next_block(Chart *chart) {
    chart->first = chart->end;
    chart->width = chart->waves_left;
    do {
        chart->width += layout_skips_to(&chart->layout, chart->end) ? GAP : 0;
        PUSH(chart->lefts, chart->width);
        chart->width += chart->column_width;
    } while (++chart->end < chart->layout.steps.size && chart->width + GAP + chart->column_width <= WIDEST_BLOCK);
}

static void draw_box(const Chart *chart, const char *class, uint32_t left, uint32_t top, uint32_t width,
                     uint32_t height) {
    text_print(chart->to, "<rect class=\"%s\" x=\"%u\" y=\"%u\" width=\"%u\" height=\"%u\"/>", class, left, top, width,
               height);
}

static void draw_text(const Chart *chart, const char *class, uint32_t x, uint32_t top, const char *text,
                      uint32_t most) {
    text_print(chart->to, "<text class=\"%s\" x=\"%u\" y=\"%u\">", class, x, top + ROW / 2);
    markup_print_clipped(chart->to, text, most);
    text_print(chart->to, "</text>");
}

static void draw_steps(const Chart *chart) {
    const Layout *layout = &chart->layout;
    draw_text(chart, "step", 0, 0, "step", LONGEST_NAME);
    for (uint32_t column = chart->first; column < chart->end; column++) {
        uint32_t left = chart->lefts.items[column];
        if (layout->steps.items[column] == MAX(layout->timeline->loop, layout->steps.items[chart->first]))
            draw_box(chart, "loop", left, 0, chart->width - left, chart->height);
        if (layout_skips_to(layout, column))
            draw_text(chart, "step middle", left - GAP / 2, 0, "\u2026", 1);
        text_print(chart->to, "<path class=\"rule\" d=\"M%u.5 %dV%u\"/>", left, HEADER, chart->height);
        text_print(chart->to, "<text class=\"step middle\" x=\"%u\" y=\"%d\">%u</text>\n",
                   left + chart->column_width / 2, HEADER / 2, layout->steps.items[column]);
    }
}

static const char *value_at(const Chart *chart, const Row *row, uint32_t column) {
    return layout_cell(&chart->layout, row->group, row->trace, column);
}

// The columns from `first` up to `end` have one value.
static void draw_stretch(const Chart *chart, const Row *row, uint32_t first, uint32_t end) {
    const Signal *signal = row->group->signals[row->trace];
    const char *value = value_at(chart, row, first);
    uint32_t left = chart->lefts.items[first];
    uint32_t right = chart->lefts.items[end - 1] + chart->column_width;
    uint32_t high = row->top + INSET;
    uint32_t low = row->top + ROW - INSET;
    if (signal->bits.size > 1 || signal->is_signed || *value == '?') {
        uint32_t middle = row->top + ROW / 2;
        text_print(chart->to, "<path class=\"wave\" d=\"M%u %uL%u %uH%uL%u %uL%u %uH%uZ\"/>", left, middle,
                   left + SLANT, high - 1, right - SLANT, right, middle, right - SLANT, low + 1, left + SLANT);
        draw_text(chart, "middle", left + chart->column_width / 2, row->top, value, LONGEST_VALUE);
        return;
    }
    bool is_high = *value == '1';
    bool has_edge = first > chart->first && !layout_skips_to(&chart->layout, first);
    if (is_high)
        draw_box(chart, "high", left, high, right - left, low - high);
    text_print(chart->to, "<path class=\"wave\" d=\"M%u %uV%uH%u\"/>", left, is_high != has_edge ? high : low,
               is_high ? high : low, right);
}

static void draw_row(const Chart *chart, Row *row) {
    const Layout *layout = &chart->layout;
    if (row->is_first) {
        text_print(chart->to, "<path class=\"rule\" d=\"M0 %u.5H%u\"/>", row->top - GROUP_PADDING, chart->width);
        draw_text(chart, row->group->on_path == NO_INDEX ? "signal" : "signal carrier", 0, row->top, row->group->name,
                  LONGEST_NAME);
    }
    for (uint32_t column = chart->first; column < chart->end; column++) {
        if (layout_differs_at(layout, row->group, column))
            draw_box(chart, "differs", chart->lefts.items[column], row->top, chart->column_width, ROW);
    }
    if (row->is_shared)
        text_print(chart->to, "<g class=\"shared\">");
    else
        text_print(chart->to, "<g class=\"t%u\">", row->trace % TRACE_COLOURS);
    draw_text(chart, "trace", chart->traces_left, row->top, text_string(&row->traces), LONGEST_TRACES);
    for (uint32_t first = chart->first, end = first + 1; first < chart->end; first = end++) {
        while (end < chart->end && !layout_skips_to(layout, end) &&
               !strcmp(value_at(chart, row, first), value_at(chart, row, end)))
            end++;
        draw_stretch(chart, row, first, end);
    }
    text_print(chart->to, "</g>\n");
}

static void draw_block(const Chart *chart) {
    text_print(chart->to, "<svg role=\"img\" aria-label=\"waveforms\" width=\"%u\" height=\"%u\">\n", chart->width + 2,
               chart->height + MARGIN);
    draw_steps(chart);
    EACH (row, chart->rows)
        draw_row(chart, row);
    for (uint32_t column = chart->first; column < chart->end; column++) {
        if (chart->layout.steps.items[column] == chart->layout.violation)
            draw_box(chart, "blamed", chart->lefts.items[column], 1, chart->column_width, chart->height - 1);
    }
    text_print(chart->to, "</svg>\n");
}

static void print_legend(Text *to, const Layout *layout, const Blame *blame) {
    const Timeline *timeline = layout->timeline;
    text_print(to, "<div class=\"note\"><span>%s%s</span>",
               timeline->loop == NO_INDEX ? "" : "<i class=\"loop\"></i>the loop: ", layout->continuation.items);
    if (layout->differs)
        text_print(to, "<span><i class=\"differs\"></i>the traces differ</span>");
    if (blame->kind != BLAME_NONE)
        text_print(to, "<span><i class=\"blamed\"></i>the violation %s%s</span>",
                   blame->kind == BLAME_PREFIX ? "is certain" : "starts",
                   blame->step < timeline->length ? "" : ", in a later round of the loop");
    if (timeline->closure == CLOSED_PARTLY)
        text_print(to, "<span>? may change from round to round, without changing the verdict</span>");
    if (layout->quiet.size) {
        text_print(to, "<span>0 throughout: ");
        markup_print(to, layout->quiet.items);
        text_print(to, "</span>");
    }
    if (layout->hidden_groups || layout->steps.size < timeline->length)
        text_print(to, "<span>not shown: %u signals and %u steps; traces.vcd has them all</span>",
                   layout->hidden_groups, timeline->length - layout->steps.size);
    Text unseen = unseen_causes(layout);
    if (unseen.size) {
        text_print(to, "<span>");
        markup_print(to, text_string(&unseen));
        text_print(to, "</span>");
    }
    RELEASE(unseen);
    text_print(to, "</div>\n");
}

void html_print_waves(Text *to, const Property *property, const Result *result) {
    Chart chart = {.to = to, .layout = layout_new(property, result)};
    place_rows(&chart);
    measure_columns(&chart);
    text_print(to, "<figure>");
    while (chart.end < chart.layout.steps.size) {
        place_next_block(&chart);
        draw_block(&chart);
    }
    text_print(to, "</figure>\n");
    print_legend(to, &chart.layout, &result->blame);
    EACH (row, chart.rows)
        RELEASE(row->traces);
    RELEASE(chart.rows);
    RELEASE(chart.lefts);
    layout_free(&chart.layout);
}
