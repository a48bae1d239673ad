// A property as it was written, so that messages can quote it and its parts.
#ifndef HYPERLIVE_LOGIC_WORDING_H
#define HYPERLIVE_LOGIC_WORDING_H

#include "circuit/circuit.h"

// Bytes of a wording's text.
typedef struct {
    uint32_t start, length;
} Span;

// The operators that explanations look into.
typedef enum {
    PHRASE_OTHER,
    PHRASE_AND,
    PHRASE_IMPLIES,
    PHRASE_NEXT,
    PHRASE_GLOBALLY,
    PHRASE_EVENTUALLY, // F or U; `right` is what it waits for
    PHRASE_CALL,       // of a let; `right` is its body
} PhraseKind;

// A Boolean subformula. Unlike in the formula graph nothing is simplified, and only calls share their operands.
typedef struct {
    PhraseKind kind;
    Lit lit;
    Span span;
    uint32_t left, right; // earlier phrases; a single operand is both
} Phrase;

// Zeroed for a property that nobody wrote.
typedef struct {
    Text text;             // the property, and then the lets that it uses
    ARRAY(Phrase) phrases; // of the body, which is the last
} Wording;

// A phrase, and the innermost call of a let that it was reached through, which gives its parameters their meaning.
typedef struct {
    uint32_t phrase, call; // `call` may be NO_INDEX
} Citation;

void wording_free(Wording *wording);

static inline Citation cite_body(const Wording *wording) { return (Citation){wording->phrases.size - 1, NO_INDEX}; }
static inline const Phrase *cited(const Wording *wording, Citation citation) {
    return &wording->phrases.items[citation.phrase];
}
Citation cite_left(const Wording *wording, Citation citation);
Citation cite_right(const Wording *wording, Citation citation);

// Appends the phrase as one printable line, cut off if it is long.
void wording_print_phrase(Text *to, const Wording *wording, uint32_t phrase);
// Appends "`phrase`" or "`phrase` in `call`".
void wording_print_citation(Text *to, const Wording *wording, Citation citation);

#endif
