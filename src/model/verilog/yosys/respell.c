#include "model/verilog/yosys/respell.h"

static bool is_one_of(Lexeme lexeme, const char *characters) {
    return lexeme.length == 1 && strchr(characters, *lexeme.start);
}

static bool declares_parameters(Lexeme lexeme) {
    return lexeme_is(lexeme, "parameter") || lexeme_is(lexeme, "localparam");
}

static void advance(Speller *speller, Lexeme next) {
    Lexeme *before = speller->before;
    if (lexeme_is(next, "function") || lexeme_is(next, "endfunction"))
        speller->in_function = lexeme_is(next, "function");
    if (declares_parameters(next) || lexeme_is(next, "enum") || lexeme_is(next, ";")) {
        speller->in_constants = !lexeme_is(next, ";");
        speller->is_untyped = false;
    }
    if (declares_parameters(before[1]))
        speller->is_untyped = lexeme_is(next, "=");
    if (lexeme_is(before[1], ",") && lexeme_is_name(before[0]) && (lexeme_is_name(next) || lexeme_is(next, "[")))
        speller->is_untyped = false;
    bool is_call = lexeme_is(before[0], "'") || (lexeme_is_name(before[0]) && !lexeme_is(before[0], "if"));
    if (lexeme_is(next, "(") && (speller->depth || is_call))
        speller->depth++;
    speller->depth -= speller->depth && lexeme_is(next, ")");
    before[1] = before[0];
    before[0] = next;
}

// Where Yosys calculates in advance, it does not fit `'1` to its context. Null if it stays.
static const char *spelling_of_ones(const Speller *speller, Lexeme after) {
    Lexeme last = speller->before[0];
    Lexeme earlier = speller->before[1];
    bool follows_equals = lexeme_is(last, "=");
    bool is_compared =
        is_one_of(last, "<>") || is_one_of(after, "<>=!") || (follows_equals && is_one_of(earlier, "=!>"));
    bool is_operand = is_one_of(last, "~&|^+-*/%?:") || is_one_of(after, "&|^+-*/%") ||
                      (follows_equals && is_one_of(earlier, "&|^+-"));
    // In an argument, a cast or a port, one that stands beside a signal is right only as it is.
    if (is_compared || (is_operand && (!speller->depth || speller->in_constants)))
        return "(~1'b0)";
    bool is_whole = follows_equals && !lexeme_is(earlier, "<") && is_one_of(after, ",;)}");
    if (!is_whole || !(speller->in_constants || speller->in_function))
        return NULL;
    return speller->is_untyped ? "1'b1" : "1'sb1";
}

Lexeme respell(Speller *speller, Text *to, Lexeme next) {
    if (lexeme_is(speller->before[0], "enum") && lexeme_is(next, "{"))
        text_print(to, " int "); // it would be unsigned
    Lexeme digit = {next.start + next.length, 1};
    const char *ones =
        lexeme_is(next, "'") && *digit.start == '1' ? spelling_of_ones(speller, lexeme_after(digit)) : NULL;
    if (ones)
        text_print(to, "%s", ones);
    else
        text_append(to, next.start, next.length);
    advance(speller, ones ? digit : next);
    return speller->before[0];
}
