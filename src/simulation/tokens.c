#include "simulation/tokens.h"

#include "model/verilog/options.h"

#include <ctype.h>

bool lexeme_is_among(Lexeme lexeme, const char *words) {
    for (const char *at = words; lexeme.length && (at = memmem(at, strlen(at), lexeme.start, lexeme.length)); at++)
        if (at[-1] == ' ' && at[lexeme.length] == ' ')
            return true;
    return false;
}

// The name of a system function is one lexeme, also right after a number such as 1ns or 'd1.
static Lexeme next_lexeme(Lexeme previous) {
    Lexeme lexeme = lexeme_after(previous);
    bool ends_number = previous.length == 1 && lexeme.start == previous.start + 1 &&
                       (isdigit((unsigned char)*previous.start) || *previous.start == '\'');
    const char *dollar = memchr(lexeme.start, '$', lexeme.length);
    if (dollar == lexeme.start)
        lexeme.length += verilog_name_length(lexeme.start + 1);
    else if (dollar && ends_number && verilog_name_length(lexeme.start))
        lexeme.length = (size_t)(dollar - lexeme.start);
    return lexeme;
}

Tokens tokens_of(const char *text) {
    Tokens tokens = {0};
    Lexeme lexeme = {text, 0};
    const char *mark_end = text;
    PUSH(tokens, (Token){lexeme});
    do {
        lexeme = next_lexeme(lexeme);
        if (lexeme_is(lexeme, "`line"))
            mark_end = lexeme.start + strcspn(lexeme.start, "\n");
        if (lexeme.start >= mark_end)
            PUSH(tokens, (Token){lexeme});
    } while (lexeme.length);
    return tokens;
}

uint32_t after_word(const Tokens *tokens, uint32_t index, const char *word) {
    while (index < tokens->size && !token_is(tokens, index, word))
        index++;
    return index + 1;
}

uint32_t after_nested(const Tokens *tokens, uint32_t index, const char *openers, const char *closers) {
    for (int depth = 0; index < tokens->size && (depth || lexeme_is_among(token_at(tokens, index), openers));) {
        depth += lexeme_is_among(token_at(tokens, index), openers) - lexeme_is_among(token_at(tokens, index), closers);
        index++;
        if (!depth)
            break;
    }
    return index;
}

uint32_t after_parentheses(const Tokens *tokens, uint32_t index) { return after_nested(tokens, index, " ( ", " ) "); }

uint32_t after_end_label(const Tokens *tokens, uint32_t index) {
    return token_is(tokens, index, ":") ? index + 2 : index;
}

// What may stand before a statement and govern it; `index` if there is no such thing.
static uint32_t after_statement_head(const Tokens *tokens, uint32_t index) {
    if (lexeme_is_among(token_at(tokens, index), " @ # ") && !token_is(tokens, index + 1, "("))
        return index + 2;
    if (lexeme_is_among(token_at(tokens, index), " if for foreach while repeat wait @ # "))
        return after_parentheses(tokens, index + 1);
    return index + lexeme_is_among(token_at(tokens, index), " forever unique unique0 priority ");
}

uint32_t after_statement(const Tokens *tokens, uint32_t index) {
    for (uint32_t open_ifs = 0;; open_ifs--, index++) {
        for (uint32_t next; (next = after_statement_head(tokens, index)) != index; index = next)
            open_ifs += token_is(tokens, index, "if");
        index = lexeme_is_among(token_at(tokens, index), BLOCK_OPENERS)
                    ? after_end_label(tokens, after_nested(tokens, index, BLOCK_OPENERS, BLOCK_CLOSERS))
                    : after_word(tokens, index, ";");
        if (!open_ifs || !token_is(tokens, index, "else"))
            return index;
    }
}
