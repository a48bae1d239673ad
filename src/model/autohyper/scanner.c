#include "model/autohyper/scanner.h"

#include "base/unicode.h"

#include <ctype.h>
#include <stdio.h>

static const char *next_text(const Scanner *scanner) { return scanner->source->bytes + scanner->at; }

static bool is_word_character(char byte) { return isalnum((uint8_t)byte) || byte == '_'; }

// The two markers of an explicit system are no comments.
static bool at_comment(const Scanner *scanner) {
    const char *text = next_text(scanner);
    return !strncmp(text, "--", 2) && strncmp(text, "--BODY--", 8) != 0 && strncmp(text, "--END--", 7) != 0;
}

static uint32_t blank_length(const Scanner *scanner) {
    const char *text = next_text(scanner);
    if (at_comment(scanner))
        return (uint32_t)strcspn(text, "\n");
    return !strncmp(text, "\u00a0", 2) ? 2 : (uint32_t)strspn(text, " \t\n\f");
}

static void advance(Scanner *scanner, size_t length) {
    scanner->at += (uint32_t)length;
    scanner->consumed_end = scanner->at;
    for (uint32_t blank = blank_length(scanner); blank; blank = blank_length(scanner))
        scanner->at += blank;
}

Scanner scanner_begin(const Source *source, Diagnostics *diagnostics) {
    Scanner scanner = {.source = source, .diagnostics = diagnostics};
    advance(&scanner, 0);
    return scanner;
}

Place scanner_place(const Scanner *scanner) {
    if (scanner_at_end(scanner))
        return (Place){scanner->source, scanner->consumed_end, 0};
    const char *text = next_text(scanner);
    uint32_t length = 0;
    while (is_word_character(text[length]))
        length++;
    return (Place){scanner->source, scanner->at,
                   length ? length : utf8_character(text, scanner->source->size - scanner->at).length};
}

Place scanner_span(const Scanner *scanner, Place first) {
    return (Place){scanner->source, first.offset, scanner->consumed_end - first.offset};
}

bool scanner_at(const Scanner *scanner, const char *text) {
    size_t length = strlen(text);
    const char *next = next_text(scanner);
    return !strncmp(next, text, length) && !(is_word_character(text[length - 1]) && is_word_character(next[length]));
}

bool scanner_at_number(const Scanner *scanner) { return isdigit((uint8_t)*next_text(scanner)); }

bool scanner_accept(Scanner *scanner, const char *text) {
    bool found = scanner_at(scanner, text);
    if (found)
        advance(scanner, strlen(text));
    return found;
}

bool scanner_accept_name(Scanner *scanner, Place *name) {
    *name = scanner_place(scanner);
    bool found = is_word_character(*next_text(scanner)) && !scanner_at_number(scanner);
    if (found)
        advance(scanner, name->length);
    return found;
}

bool scanner_expect(Scanner *scanner, const char *text) {
    if (scanner_accept(scanner, text))
        return true;
    char quoted[32];
    (void)snprintf(quoted, sizeof quoted, "'%s'", text);
    return scanner_expected(scanner, quoted);
}

bool scanner_expected(const Scanner *scanner, const char *expected) {
    Place place = scanner_place(scanner);
    if (scanner_at_end(scanner))
        return report_error(scanner->diagnostics, place, "expected %s, but the text ends", expected);
    return report_error(scanner->diagnostics, place, "expected %s, but found '%.*s'", expected, (int)place.length,
                        place_text(place));
}

bool scanner_integer(Scanner *scanner, const char *what, int64_t *integer) {
    const char *text = next_text(scanner);
    if (!isdigit((uint8_t)text[*text == '-' || *text == '+']))
        return scanner_expected(scanner, what);
    char *end = NULL;
    *integer = strtoll(text, &end, 10);
    if (*integer < INT32_MIN || *integer > INT32_MAX)
        return report_error(scanner->diagnostics, (Place){scanner->source, scanner->at, (uint32_t)(end - text)},
                            "this number does not fit into 32 bits with a sign");
    advance(scanner, (size_t)(end - text));
    return true;
}

bool scanner_number(Scanner *scanner, const char *what, uint32_t *number) {
    int64_t integer = 0;
    bool ok = scanner_at_number(scanner) ? scanner_integer(scanner, what, &integer) : scanner_expected(scanner, what);
    *number = (uint32_t)integer;
    return ok;
}

bool scanner_string(Scanner *scanner, const char *what, Place *text) {
    const char *start = next_text(scanner);
    if (*start != '"' || start[1] == '"')
        return scanner_expected(scanner, what);
    *text = (Place){scanner->source, scanner->at + 1, (uint32_t)strcspn(start + 1, "\"\n")};
    if (start[1 + text->length] != '"')
        return report_error(scanner->diagnostics, scanner_place(scanner), "this quoted name has no closing quote");
    advance(scanner, text->length + 2);
    return true;
}
