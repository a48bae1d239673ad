#include "base/lines.h"

#include "base/unicode.h"

static const Indices *starts_of(Lines *lines, const Source *source) {
    uint32_t number = table_add(&lines->sources, &source, sizeof source);
    if (number == lines->starts.size) {
        PUSH(lines->starts, (Indices){0});
        for (uint32_t at = 0; at <= source->size; at++)
            if (!at || source->bytes[at - 1] == '\n')
                PUSH(LAST(lines->starts), at);
    }
    return &lines->starts.items[number];
}

void lines_print_place(Lines *lines, Text *to, Place place) {
    if (!place.source)
        return;
    const Indices *starts = starts_of(lines, place.source);
    uint32_t line = 0;
    for (uint32_t step = 1U << 30; step; step /= 2)
        if (line + step < starts->size && starts->items[line + step] <= place.offset)
            line += step;
    uint32_t start = starts->items[line];
    unicode_append_printable(to, place.source->name, strlen(place.source->name));
    text_print(to, ":%u:%u", line + 1, 1 + unicode_length(place.source->bytes + start, place.offset - start));
}

void lines_free(Lines *lines) {
    EACH (starts, lines->starts)
        RELEASE(*starts);
    RELEASE(lines->starts);
    table_free(&lines->sources);
}
