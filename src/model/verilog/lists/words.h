// The words of a file list, without comments and quotes and with the values of environment variables. No shell is
// involved, so nothing in a list can run a command.
#ifndef HYPERLIVE_MODEL_VERILOG_LISTS_WORDS_H
#define HYPERLIVE_MODEL_VERILOG_LISTS_WORDS_H

#include "base/source.h"

typedef struct {
    const char *text;
    // As long as the text. Characters that were quoted or came from a variable are blanks here, so a '+' here is one
    // that separates the values of an option such as +define+.
    const char *unquoted;
    Place place;
} ListWord;

typedef ARRAY(ListWord) ListWords;

// Appends the words, whose texts lie in the arena. False after an error; the words that can be read are there even so.
bool list_words_read(ListWords *words, const Source *source, Arena *arena, Diagnostics *diagnostics);

#endif
