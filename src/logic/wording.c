#include "logic/wording.h"

#include "base/unicode.h"

enum { LONGEST_QUOTATION = 200 };

void wording_free(Wording *wording) {
    RELEASE(wording->text);
    RELEASE(wording->phrases);
}

Citation cite_left(const Wording *wording, Citation citation) {
    return (Citation){cited(wording, citation)->left, citation.call};
}

Citation cite_right(const Wording *wording, Citation citation) {
    const Phrase *phrase = cited(wording, citation);
    return (Citation){phrase->right, phrase->kind == PHRASE_CALL ? citation.phrase : citation.call};
}

// Comments are left out: on one line they would swallow the rest.
void wording_print_phrase(Text *to, const Wording *wording, uint32_t phrase) {
    Span span = wording->phrases.items[phrase].span;
    const char *bytes = wording->text.items + span.start;
    bool in_quotes = false;
    bool in_comment = false;
    bool escaped = false;
    bool after_blank = false;
    uint32_t at = 0;
    for (uint32_t printed = 0; at < span.length && printed < LONGEST_QUOTATION;) {
        Character next = utf8_character(bytes + at, span.length - at);
        in_comment = (next.code == '#' && !in_quotes) || (in_comment && next.code != '\n');
        bool blank = in_comment || next.code == '\n' || (!in_quotes && (next.code == ' ' || next.code == '\t'));
        if (!blank) {
            text_append(to, " ", after_blank);
            unicode_append_printable(to, bytes + at, next.length);
            in_quotes ^= next.code == '"' && !escaped;
            printed++;
        }
        escaped = next.code == '\\' && !escaped;
        after_blank = blank;
        at += next.length;
    }
    text_print(to, "%s", at < span.length ? " ..." : "");
}

void wording_print_citation(Text *to, const Wording *wording, Citation citation) {
    PUSH(*to, '`');
    wording_print_phrase(to, wording, citation.phrase);
    if (citation.call != NO_INDEX) {
        text_print(to, "` in `");
        wording_print_phrase(to, wording, citation.call);
    }
    PUSH(*to, '`');
}
