// The words of Verilog text, before macros and includes are expanded.
#ifndef HYPERLIVE_MODEL_VERILOG_LEXEME_H
#define HYPERLIVE_MODEL_VERILOG_LEXEME_H

#include "base/source.h"

#define NO_BREAK_SPACE "\xc2\xa0"

// A name, a macro with its backquote, a string, or any other single character. Empty at the end.
typedef struct {
    const char *start;
    size_t length;
} Lexeme;

// A zero byte would end the lexemes early. False after an error.
bool check_free_of_zeros(const Source *source, Diagnostics *diagnostics);

// The first one in terminated text, after blanks and comments.
Lexeme lexeme_at(const char *text);
Lexeme lexeme_after(Lexeme lexeme);
bool lexeme_is(Lexeme lexeme, const char *word);
bool lexeme_is_name(Lexeme lexeme);

#endif
