#include "simulation/labels.h"

#include "simulation/tokens.h"

// Blocks that lie deeper stay as they are.
enum { DEEPEST = 1000 };

typedef struct {
    const Tokens *tokens;
    Text labelled;
    const char *copied; // the design up to here is in `labelled`
    uint32_t depth;
} Labeller;

// The functions called `pass...` return the index of the first token beyond what they have passed.
static uint32_t pass_item(Labeller *labeller, uint32_t index, uint32_t *constructs);
static uint32_t pass_construct(Labeller *labeller, uint32_t index, uint32_t number);

static void copy_through(Labeller *labeller, uint32_t index) {
    Lexeme lexeme = token_at(labeller->tokens, index);
    text_append(&labeller->labelled, labeller->copied, (size_t)(lexeme.start + lexeme.length - labeller->copied));
    labeller->copied = lexeme.start + lexeme.length;
}

// A single item is a block too.
static uint32_t pass_block(Labeller *labeller, uint32_t index, uint32_t number) {
    const Tokens *tokens = labeller->tokens;
    uint32_t constructs = 0;
    if (!token_is(tokens, index, "begin")) {
        copy_through(labeller, index - 1);
        text_print(&labeller->labelled, " begin : genblk%u ", number);
        index = pass_item(labeller, index, &constructs);
        copy_through(labeller, index - 1);
        text_print(&labeller->labelled, " end ");
        return index;
    }
    if (!token_is(tokens, index + 1, ":")) {
        copy_through(labeller, index);
        text_print(&labeller->labelled, " : genblk%u ", number);
    }
    for (index = after_end_label(tokens, index + 1); index < tokens->size && !token_is(tokens, index, "end");)
        index = pass_item(labeller, index, &constructs);
    return after_end_label(tokens, index + 1);
}

// A condition right within a branch, as in `else if`, is part of the same construct.
static uint32_t pass_branch(Labeller *labeller, uint32_t index, uint32_t number) {
    if (lexeme_is_among(token_at(labeller->tokens, index), " if case "))
        return pass_construct(labeller, index, number);
    return token_is(labeller->tokens, index, ";") ? index + 1 : pass_block(labeller, index, number);
}

static uint32_t after_case_label(const Tokens *tokens, uint32_t index) {
    if (token_is(tokens, index, "default"))
        return index + 1 + token_is(tokens, index + 1, ":");
    index = after_word(tokens, index, ":");
    while (token_is(tokens, index, ":"))
        index = after_word(tokens, index + 1, ":");
    return index;
}

static uint32_t pass_construct(Labeller *labeller, uint32_t index, uint32_t number) {
    const Tokens *tokens = labeller->tokens;
    if (labeller->depth == DEEPEST)
        return after_statement(tokens, index);
    labeller->depth++;
    uint32_t next = after_parentheses(tokens, index + 1);
    if (token_is(tokens, index, "for")) {
        next = pass_block(labeller, next, number);
    } else if (token_is(tokens, index, "if")) {
        next = pass_branch(labeller, next, number);
        next = token_is(tokens, next, "else") ? pass_branch(labeller, next + 1, number) : next;
    } else {
        while (next < tokens->size && !token_is(tokens, next, "endcase"))
            next = pass_branch(labeller, after_case_label(tokens, next), number);
        next++;
    }
    labeller->depth--;
    return next;
}

// `constructs` counts those of the scope.
static uint32_t pass_item(Labeller *labeller, uint32_t index, uint32_t *constructs) {
    const Tokens *tokens = labeller->tokens;
    Lexeme first = token_at(tokens, index);
    if (lexeme_is_among(first, " if for case "))
        return pass_construct(labeller, index, ++*constructs);
    if (lexeme_is_among(first, " always always_comb always_ff always_latch initial final "))
        return after_statement(tokens, index + 1);
    if (lexeme_is_among(first, " function task specify "))
        return after_end_label(
            tokens, after_nested(tokens, index, " function task specify ", " endfunction endtask endspecify "));
    if (lexeme_is(first, "("))
        return after_parentheses(tokens, index);
    if (lexeme_is_among(first, " endmodule endinterface "))
        *constructs = 0;
    if (lexeme_is_among(first, " endmodule endinterface generate endgenerate "))
        return after_end_label(tokens, index + 1);
    return after_statement(tokens, index);
}

void label_generate_blocks(Text *design) {
    Tokens tokens = tokens_of(text_string(design));
    Labeller labeller = {.tokens = &tokens, .copied = design->items};
    uint32_t constructs = 0;
    for (uint32_t index = 1; index < tokens.size;)
        index = pass_item(&labeller, index, &constructs);
    copy_through(&labeller, tokens.size);
    RELEASE(tokens);
    RELEASE(*design);
    *design = labeller.labelled;
}
