// Reads the text of AutoHyper's models piece by piece. A comment runs from "--" to the end of its line.
#ifndef HYPERLIVE_MODEL_AUTOHYPER_SCANNER_H
#define HYPERLIVE_MODEL_AUTOHYPER_SCANNER_H

#include "base/source.h"

typedef struct {
    const Source *source;
    Diagnostics *diagnostics;
    uint32_t at;           // the next piece starts here, after any blanks and comments
    uint32_t consumed_end; // where the one before it ends
} Scanner;

Scanner scanner_begin(const Source *source, Diagnostics *diagnostics);

static inline bool scanner_at_end(const Scanner *scanner) { return scanner->at == scanner->source->size; }
// The next word or, if none follows, character.
Place scanner_place(const Scanner *scanner);
// From the start of `first` to the end of the last piece consumed.
Place scanner_span(const Scanner *scanner, Place first);

// Whether `text` comes next. If it ends in a letter, so does the word there.
bool scanner_at(const Scanner *scanner, const char *text);
bool scanner_at_number(const Scanner *scanner);
// These consume what they are named for if it comes next. A name starts with a letter or '_'.
bool scanner_accept(Scanner *scanner, const char *text);
bool scanner_accept_name(Scanner *scanner, Place *name);

// The rest are false after an error.
bool scanner_expect(Scanner *scanner, const char *text);
// Reports that `expected` should come next.
bool scanner_expected(const Scanner *scanner, const char *expected);
// Decimal digits, for a value below 2^31.
bool scanner_number(Scanner *scanner, const char *what, uint32_t *number);
// The same, with a sign that may be there.
bool scanner_integer(Scanner *scanner, const char *what, int64_t *integer);
// Gives what stands between the double quotes, which is not empty.
bool scanner_string(Scanner *scanner, const char *what, Place *text);

#endif
