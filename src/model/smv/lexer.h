// The tokens of SMV.
#ifndef HYPERLIVE_MODEL_SMV_LEXER_H
#define HYPERLIVE_MODEL_SMV_LEXER_H

#include "base/source.h"

typedef enum {
    TOKEN_END,
    TOKEN_NAME,
    TOKEN_NUMBER,  // anything that starts with a digit
    TOKEN_SECTION, // MODULE, VAR, LTLSPEC, ...
    TOKEN_MARK,    // punctuation, a reserved word, or a character that has no meaning
} TokenKind;

typedef struct {
    TokenKind kind;
    Place place;
    bool joins_dashes; // `--` within a name belongs to it, and starts no comment
} Token;

Token smv_first_token(const Source *source, bool joins_dashes);
Token token_after(Token token);

static inline bool place_is(Place place, const char *text) {
    return *place_text(place) == *text && strlen(text) == place.length &&
           !memcmp(place_text(place), text, place.length);
}

// The arguments for "%.*s".
#define SPELLING(place) (int)(place).length, place_text(place)

#endif
