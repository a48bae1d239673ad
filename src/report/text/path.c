#include "report/text/path.h"

#include "base/unicode.h"
#include "report/traces/hops.h"

enum { STEPS, NAME, KIND, PLACE, DECISION, COLUMNS };

static void fill_line(Text line[static COLUMNS], const Hop *hop) {
    hop_print_steps(&line[STEPS], hop);
    unicode_append_printable(&line[NAME], hop->name, strlen(hop->name));
    text_print(&line[KIND], "%s", hop->kind);
    if (hop->place)
        unicode_append_printable(&line[PLACE], hop->place, strlen(hop->place));
    if (hop->is_by_control)
        text_print(&line[DECISION], hop->condition ? "by the condition at " : "by a condition");
    if (hop->condition)
        unicode_append_printable(&line[DECISION], hop->condition, strlen(hop->condition));
}

void path_print(Text *to, const Property *property, const Path *path) {
    if (path->size < 2)
        return;
    text_print(to, "\n  ");
    path_describe(to, property, path);
    text_print(to, ":\n");
    Hops hops = path_hops(property, path);
    Text *cells = NEW(Text, (size_t)hops.size * COLUMNS);
    uint32_t widths[COLUMNS] = {0};
    for (size_t i = 0; i < hops.size; i++)
        fill_line(cells + i * COLUMNS, &hops.items[i]);
    for (uint32_t i = 0; i < hops.size * COLUMNS; i++)
        widths[i % COLUMNS] = MAX(widths[i % COLUMNS], unicode_length(cells[i].items, cells[i].size));
    for (uint32_t i = 0; i < hops.size * COLUMNS; i++) {
        uint32_t width = widths[i % COLUMNS];
        text_print(to, "%s%s%*s", i % COLUMNS ? "" : "    ", text_string(&cells[i]),
                   (int)(width - unicode_length(cells[i].items, cells[i].size)) + (width ? 2 : 0), "");
        while (i % COLUMNS == DECISION && LAST(*to) == ' ')
            to->size--;
        text_append(to, "\n", i % COLUMNS == DECISION);
        RELEASE(cells[i]);
    }
    free(cells);
    RELEASE(hops);
}
