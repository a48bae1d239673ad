// Preprocessed Verilog as an array of tokens, and just enough of its grammar to find where a statement ends. No
// function here fails on text that is not valid; a simulator will complain of that.
#ifndef HYPERLIVE_SIMULATION_TOKENS_H
#define HYPERLIVE_SIMULATION_TOKENS_H

#include "model/verilog/lexeme.h"

// Lists of words have a blank on both sides of each.
#define BLOCK_OPENERS " begin fork case casex casez "
#define BLOCK_CLOSERS " end join join_any join_none endcase "

typedef struct {
    Lexeme lexeme;
    const char *replacement; // null if it stays
} Token;

// Marks of lines are not among them. The first and the last one are empty.
typedef ARRAY(Token) Tokens;

Tokens tokens_of(const char *text);

// Beyond the end, the last one.
static inline Lexeme token_at(const Tokens *tokens, uint32_t index) {
    return tokens->items[MIN(index, tokens->size - 1)].lexeme;
}
static inline bool token_is(const Tokens *tokens, uint32_t index, const char *word) {
    return lexeme_is(token_at(tokens, index), word);
}
bool lexeme_is_among(Lexeme lexeme, const char *words);

// Each gives the index of the first token beyond something that starts at `index`.
uint32_t after_word(const Tokens *tokens, uint32_t index, const char *word); // the next such word
uint32_t after_statement(const Tokens *tokens, uint32_t index);
// These give `index` if no such thing starts there.
uint32_t after_nested(const Tokens *tokens, uint32_t index, const char *openers, const char *closers);
uint32_t after_parentheses(const Tokens *tokens, uint32_t index);
uint32_t after_end_label(const Tokens *tokens, uint32_t index);

#endif
