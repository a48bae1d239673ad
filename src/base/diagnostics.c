// The messages of source.h.
#include "base/source.h"
#include "base/unicode.h"

// In bytes: how much of a line is shown on each side of a place, and how much of each end of a message.
enum { CONTEXT = 60, MESSAGE_END = 400 };

static bool is_continuation(char byte) { return ((uint8_t)byte & 0xc0) == 0x80; }

static uint32_t character_start(const char *bytes, uint32_t at) {
    while (at > 0 && is_continuation(bytes[at]))
        at--;
    return at;
}

// A message is only ever long because it quotes a long name, so its middle can go.
static void append_message(Text *text, Text *message) {
    const char *bytes = text_string(message);
    uint32_t rest = 0;
    if (message->size > 2 * MESSAGE_END) {
        unicode_append_printable(text, bytes, character_start(bytes, MESSAGE_END));
        text_print(text, "...");
        rest = character_start(bytes, message->size - MESSAGE_END);
    }
    unicode_append_printable(text, bytes + rest, message->size - rest);
    PUSH(*text, '\n');
}

static uint32_t line_start(Place place) {
    const char *newline = memrchr(place.source->bytes, '\n', place.offset);
    return newline ? (uint32_t)(newline + 1 - place.source->bytes) : 0;
}

static void append_position(Text *text, Place place) {
    const Source *source = place.source;
    unicode_append_printable(text, source->name, strlen(source->name));
    if (source->binary) {
        text_print(text, ": byte %u: ", place.offset);
        return;
    }
    uint32_t line = 1;
    for (uint32_t at = 0; at < place.offset; at++)
        line += source->bytes[at] == '\n';
    uint32_t start = line_start(place);
    text_print(text, ":%u:%u: ", line, 1 + unicode_length(source->bytes + start, place.offset - start));
}

static void append_excerpt(Text *text, Place place) {
    const char *bytes = place.source->bytes;
    const char *newline = memchr(bytes + place.offset, '\n', place.source->size - place.offset);
    uint32_t start = line_start(place);
    uint32_t end = newline ? (uint32_t)(newline - bytes) : place.source->size;
    uint32_t from = start;
    uint32_t to = end;
    if (end - start > 2 * CONTEXT) {
        from = place.offset - start > CONTEXT ? character_start(bytes, place.offset - CONTEXT) : start;
        to = end - place.offset > CONTEXT ? character_start(bytes, place.offset + CONTEXT) : end;
    }
    const char *lead = from > start ? "  ..." : "  ";
    text_print(text, "%s", lead);
    unicode_append_printable(text, bytes + from, to - from);
    int indent = (int)(strlen(lead) + unicode_length(bytes + from, place.offset - from));
    text_print(text, "%s\n%*s^", to < end ? "..." : "", indent, "");
    for (uint32_t width = unicode_length(bytes + place.offset, MIN(place.length, to - place.offset)); width > 1;
         width--)
        PUSH(*text, '~');
    PUSH(*text, '\n');
}

__attribute__((format(printf, 4, 0))) static void compose(Text *text, Place place, const char *severity,
                                                          const char *format, va_list arguments) {
    assert(!place.source || place.offset <= place.source->size);
    if (place.source)
        append_position(text, place);
    text_print(text, "%s: ", severity);
    Text message = {0};
    text_print_list(&message, format, arguments);
    append_message(text, &message);
    RELEASE(message);
    if (place.source && !place.source->binary)
        append_excerpt(text, place);
}

bool report_error(Diagnostics *diagnostics, Place place, const char *format, ...) {
    if (diagnostics->error.size)
        return false;
    va_list arguments;
    va_start(arguments, format);
    compose(&diagnostics->error, place, "error", format, arguments);
    va_end(arguments);
    return false;
}

__attribute__((format(printf, 4, 0))) static void remark(Diagnostics *diagnostics, Place place, const char *severity,
                                                         const char *format, va_list arguments) {
    if (diagnostics->warning_count > WARNING_LIMIT)
        return;
    Text warning = {0};
    compose(&warning, place, severity, format, arguments);
    if (!strstr(text_string(&diagnostics->warnings), text_string(&warning))) {
        bool too_many = ++diagnostics->warning_count > WARNING_LIMIT;
        text_print(&diagnostics->warnings, "%s", too_many ? "warning: further warnings are left out\n" : warning.items);
    }
    RELEASE(warning);
}

void report_warning(Diagnostics *diagnostics, Place place, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    remark(diagnostics, place, "warning", format, arguments);
    va_end(arguments);
}

void report_note(Diagnostics *diagnostics, Place place, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    remark(diagnostics, place, "note", format, arguments);
    va_end(arguments);
}

void diagnostics_free(Diagnostics *diagnostics) {
    RELEASE(diagnostics->error);
    RELEASE(diagnostics->warnings);
    diagnostics->warning_count = 0;
}
