#include "model/verilog/lists/words.h"

#include "model/verilog/lexeme.h"

#define VARIABLE_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789"

typedef struct {
    const Source *source;
    const char *at;
    Text text, unquoted; // of the word at hand
    Diagnostics *diagnostics;
    bool ok;
} Scanner;

static Place place_of(const Scanner *scanner, const char *start, size_t length) {
    return (Place){scanner->source, (uint32_t)(start - scanner->source->bytes), (uint32_t)length};
}

static bool starts_with(const char *text, const char *prefix) { return !strncmp(text, prefix, strlen(prefix)); }

// In bytes; 0 if the text starts with no blank. A backslash that continues a line is one.
static size_t blank_length(const char *text) {
    if (starts_with(text, NO_BREAK_SPACE))
        return strlen(NO_BREAK_SPACE);
    return (*text && strchr(" \t\n\f\v", *text)) || starts_with(text, "\\\n");
}

static void skip_blanks_and_comments(Scanner *scanner) {
    for (;;) {
        const char *at = scanner->at;
        if (blank_length(at)) {
            scanner->at += blank_length(at);
        } else if (*at == '#' || starts_with(at, "//")) {
            scanner->at = strchrnul(at, '\n');
        } else if (starts_with(at, "/*")) {
            const char *end = strstr(at + 2, "*/");
            if (!end)
                scanner->ok = report_error(scanner->diagnostics, place_of(scanner, at, 2), "this comment never ends");
            scanner->at = end ? end + 2 : strchr(at, 0);
        } else {
            return;
        }
    }
}

static void append_quoted(Scanner *scanner, const char *text, size_t length) {
    text_append(&scanner->text, text, length);
    EXTEND(scanner->unquoted, scanner->text.size, ' ');
}

// $NAME, ${NAME} or $(NAME)
static void expand_variable(Scanner *scanner) {
    const char *start = scanner->at;
    int closing = start[1] == '{' ? '}' : start[1] == '(' ? ')' : 0;
    const char *name = start + 1 + (closing != 0);
    size_t length = strspn(name, VARIABLE_CHARACTERS);
    bool is_whole = length && (!closing || name[length] == closing);
    scanner->at = name + length + (is_whole && closing);
    Place place = place_of(scanner, start, (size_t)(scanner->at - start));
    Text variable = {0};
    text_append(&variable, name, length);
    const char *value = is_whole ? getenv(text_string(&variable)) : NULL;
    if (value)
        append_quoted(scanner, value, strlen(value));
    else if (is_whole)
        scanner->ok =
            report_error(scanner->diagnostics, place, "the environment variable %s is not set", variable.items);
    else
        scanner->ok =
            report_error(scanner->diagnostics, place,
                         "expected an environment variable as $NAME, ${NAME} or $(NAME); \\$ is a dollar sign");
    RELEASE(variable);
}

// Two slashes may stand within a path, so there they start a comment only before a blank.
static bool ends_word(const char *at) {
    return !*at || blank_length(at) || (starts_with(at, "//") && (!at[2] || blank_length(at + 2)));
}

// An apostrophe quotes only from the start of a word, since Verilog's numbers have one too.
static void scan_word(Scanner *scanner) {
    const char *start = scanner->at;
    const char *opening = NULL;
    while (opening ? *scanner->at && *scanner->at != '\n' : !ends_word(scanner->at)) {
        const char *at = scanner->at;
        bool is_literal = opening && *opening == '\'';
        if (*at == '$' && !is_literal) {
            expand_variable(scanner);
            continue;
        }
        scanner->at++;
        if (opening ? *at == *opening : *at == '"' || (*at == '\'' && at == start)) {
            opening = opening ? NULL : at;
        } else if (*at == '\\' && !is_literal && at[1] && strchr(" \"'$#+\\", at[1])) {
            append_quoted(scanner, scanner->at++, 1);
        } else {
            PUSH(scanner->text, *at);
            PUSH(scanner->unquoted, opening ? (char)' ' : *at);
        }
    }
    if (opening)
        scanner->ok =
            report_error(scanner->diagnostics, place_of(scanner, opening, 1), "this quote is not closed on its line");
}

bool list_words_read(ListWords *words, const Source *source, Arena *arena, Diagnostics *diagnostics) {
    Scanner scanner = {.source = source, .at = source->bytes, .diagnostics = diagnostics, .ok = true};
    for (skip_blanks_and_comments(&scanner); *scanner.at; skip_blanks_and_comments(&scanner)) {
        const char *start = scanner.at;
        scanner.text.size = scanner.unquoted.size = 0;
        scan_word(&scanner);
        // As in a shell, an empty variable is no word.
        if (scanner.text.size)
            PUSH(*words, (ListWord){arena_string(arena, scanner.text.items, scanner.text.size),
                                    arena_string(arena, scanner.unquoted.items, scanner.unquoted.size),
                                    place_of(&scanner, start, (size_t)(scanner.at - start))});
    }
    RELEASE(scanner.text);
    RELEASE(scanner.unquoted);
    return (scanner.at == source->bytes + source->size ||
            report_error(diagnostics, place_of(&scanner, scanner.at, 0), "a zero byte cannot stand in a file list")) &&
           scanner.ok;
}
