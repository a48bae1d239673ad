#include "base/text.h"

#include <stdio.h>

void text_append(Text *text, const void *bytes, size_t length) {
    RESERVE(*text, text->size + length);
    if (length)
        memcpy(text->items + text->size, bytes, length);
    text->size += (uint32_t)length;
}

void text_print_list(Text *text, const char *format, va_list arguments) {
    char *printed = NULL;
    int length = vasprintf(&printed, format, arguments);
    if (length < 0)
        memory_exhausted();
    text_append(text, printed, (size_t)length);
    free(printed);
}

void text_print(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_print_list(text, format, arguments);
    va_end(arguments);
}

const char *text_string(Text *text) {
    RESERVE(*text, (size_t)text->size + 1);
    text->items[text->size] = '\0';
    return text->items;
}

void text_print_shell_word(Text *to, const char *word) {
    bool is_plain =
        *word && !word[strspn(word, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_./=,+-")];
    text_print(to, is_plain ? " " : " '");
    for (; *word; word++)
        text_append(to, *word == '\'' ? "'\\''" : word, *word == '\'' ? strlen("'\\''") : 1);
    text_append(to, "'", !is_plain);
}
