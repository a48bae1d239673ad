#include "report/html/markup.h"

#include "base/unicode.h"

void markup_append(Text *to, const char *bytes, size_t size) {
    for (size_t at = 0; at < size;) {
        Character next = utf8_character(bytes + at, size - at);
        if (next.code == '\n')
            PUSH(*to, '\n');
        else if (next.code && next.code < 0x80 && strchr("&<>\"'", (int)next.code))
            text_print(to, "&#%u;", next.code);
        else
            unicode_append_printable(to, bytes + at, next.length);
        at += next.length;
    }
}

void markup_print_clipped(Text *to, const char *text, uint32_t most) {
    size_t size = strlen(text);
    if (unicode_length(text, size) <= most) {
        markup_append(to, text, size);
        return;
    }
    size_t shown = 0;
    for (uint32_t count = 1; count < most; count++)
        shown += utf8_character(text + shown, size - shown).length;
    markup_append(to, text, shown);
    text_print(to, "&#8230;<title>");
    markup_append(to, text, size);
    text_print(to, "</title>");
}

// Backticks that cannot be paired up include some of a name's own, so all are left as they are.
void markup_print_paragraph(Text *to, const char *class, const Text *sentence) {
    bool paired = true;
    EACH (byte, *sentence)
        paired ^= *byte == '`';
    text_print(to, "<p class=\"%s\">", class);
    uint32_t start = 0;
    bool in_code = false;
    for (uint32_t at = 0; paired && at < sentence->size; at++) {
        if (sentence->items[at] != '`')
            continue;
        markup_append(to, sentence->items + start, at - start);
        text_print(to, in_code ? "</code>" : "<code>");
        in_code = !in_code;
        start = at + 1;
    }
    if (start < sentence->size)
        markup_append(to, sentence->items + start, sentence->size - start);
    text_print(to, "</p>\n");
}
