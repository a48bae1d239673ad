// The tokens that all dialects share, and a parser's position among them.
#ifndef HYPERLIVE_SPEC_SYNTAX_LEXER_H
#define HYPERLIVE_SPEC_SYNTAX_LEXER_H

#include "spec/syntax/tree.h"

typedef enum {
    TOKEN_END,
    TOKEN_WORD,
    TOKEN_NUMBER,  // decimal, or with 0x or 0b in front
    TOKEN_LITERAL, // a number of Verilog with an apostrophe, in .hltl only
    TOKEN_STRING,  // the text is what stands between the quotes
    TOKEN_SYMBOL,  // the text of a mathematical symbol is its spelling in ASCII
    TOKEN_BROKEN,  // the text says what is wrong
} TokenKind;

typedef struct {
    TokenKind kind;
    const char *text; // a spec_text
    Place place;
} Token;

// Which characters a word may hold besides letters, digits, '_' and '$'.
typedef enum {
    WORD_OF_SIGNAL,   // '.'
    WORD_OF_TRACE,    // none
    WORD_OF_PROPERTY, // '.' and '-'
} WordStyle;

// Advice for a syntax error at something that other languages allow.
typedef struct {
    const char *spelling, *advice;
} Hint;

typedef struct {
    Spec *spec;
    const Source *source;
    const char *bytes;          // what is read: those of the source, or a rewriting of them with the same offsets
    const char *const *symbols; // the dialect's own, up to a null; they come before all other tokens
    const Hint *hints;          // up to one without a spelling; may be null
    Diagnostics *diagnostics;
    bool is_hltl;          // it knows some of SystemVerilog
    bool has_met_sva;      // so no released version has read this text
    uint32_t end;          // where the text to be read ends
    Token token;           // the next one to be consumed
    uint32_t consumed_end; // where the one before it ends
} Parser;

// Stands at the first token from `start` on.
Parser parser_begin(Spec *spec, const Source *source, uint32_t start, uint32_t end, Diagnostics *diagnostics);
// For a formula within another format: reads `bytes` at `place`, while messages show the source.
Parser parser_begin_embedded(Spec *spec, const char *bytes, Place place, const char *const *symbols,
                             Diagnostics *diagnostics);

// Whether it is the word or symbol `text`.
bool token_is(Token token, const char *text);
static inline Name token_name(Token token) { return (Name){token.text, token.place}; }

// The token after the current one.
Token parser_peek(const Parser *parser);
// Whether the current token is `word`, and no '[' after it makes it the name of a signal.
bool parser_at_word(const Parser *parser, const char *word);
// Consumes the current token and returns it.
Token parser_advance(Parser *parser);
// The same without warnings, for a copy of the parser that looks ahead.
Token parser_skip(Parser *parser);
// Reads the current token again, in another style than WORD_OF_SIGNAL.
void parser_reread(Parser *parser, WordStyle style);
// Consumes the current token if it is `text`.
bool parser_accept(Parser *parser, const char *text);
// The same, or an error.
bool parser_expect(Parser *parser, const char *text);
// Reports that `expected` should stand at the current token, and returns false.
bool parser_expected(Parser *parser, const char *expected);
// From the start of `first` to the end of the last token consumed.
Place parser_span(const Parser *parser, Place first);

#endif
