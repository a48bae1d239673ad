// A growing string. A zeroed Text is empty; release it with RELEASE.
#ifndef HYPERLIVE_BASE_TEXT_H
#define HYPERLIVE_BASE_TEXT_H

#include "base/array.h"

#include <stdarg.h>

typedef ARRAY(char) Text;
// Terminated strings that someone else owns.
typedef ARRAY(const char *) Texts;

void text_append(Text *text, const void *bytes, size_t length);
void text_print(Text *text, const char *format, ...) __attribute__((format(printf, 2, 3)));
void text_print_list(Text *text, const char *format, va_list arguments) __attribute__((format(printf, 2, 0)));
// Appends a blank and the word, quoted as a shell needs it.
void text_print_shell_word(Text *to, const char *word);
// The terminated contents, valid until the text changes.
const char *text_string(Text *text);

#endif
