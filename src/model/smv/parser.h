// What the two halves of the parser share. Every function that returns false, but `accept`, has reported an error.
#ifndef HYPERLIVE_MODEL_SMV_PARSER_H
#define HYPERLIVE_MODEL_SMV_PARSER_H

#include "model/smv/syntax.h"

typedef struct {
    Program *program;
    Diagnostics *diagnostics;
    Token token;
    uint32_t depth;
    bool under_next;
    bool in_ltl;
} Parser;

static inline bool looking_at(const Parser *parser, const char *text) { return place_is(parser->token.place, text); }

// As after the dot of `x.0`.
static inline bool at_field_number(const Parser *parser) {
    Place place = parser->token.place;
    return parser->token.kind == TOKEN_NUMBER && strspn(place_text(place), "0123456789") == place.length;
}

// The place of the token that is passed.
static inline Place advance(Parser *parser) {
    Place place = parser->token.place;
    parser->token = token_after(parser->token);
    return place;
}

static inline bool accept(Parser *parser, const char *text) {
    bool found = looking_at(parser, text);
    if (found)
        advance(parser);
    return found;
}

// parse_expression.c
bool smv_expected(const Parser *parser, const char *what);
bool smv_expect(Parser *parser, const char *text);
// Counts one more level of nesting; the caller counts it down again.
bool smv_descend(Parser *parser);
bool smv_parse_expression(Parser *parser, Phrase *phrase);
// An expression without `..` or any looser operator.
bool smv_parse_bound(Parser *parser, Phrase *phrase);

#endif
