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
} Token;

// The first token at or after `offset`.
Token smv_token(const Source *source, uint32_t offset);

static inline bool place_is(Place place, const char *text) {
    return *place_text(place) == *text && strlen(text) == place.length &&
           !memcmp(place_text(place), text, place.length);
}
static inline Token token_after(Token token) {
    return smv_token(token.place.source, token.place.offset + token.place.length);
}

// The arguments for "%.*s".
#define SPELLING(place) (int)(place).length, place_text(place)

#endif
