#include "model/verilog/classic/yosys/respell.h"

static bool is_one_of(Lexeme lexeme, const char *characters) {
    return lexeme.length == 1 && strchr(characters, *lexeme.start);
}

static bool declares_parameters(Lexeme lexeme) {
    return lexeme_is(lexeme, "parameter") || lexeme_is(lexeme, "localparam");
}

// What the text of a macro begins does not last beyond it.
static void follow_macros(Speller *speller, Lexeme next) {
    if (speller->macro_end && next.start > speller->macro_end) {
        speller->now = speller->around_macro;
        speller->macro_end = NULL;
    }
    if (speller->macro_end || !lexeme_is(next, "`define"))
        return;
    const char *end = next.start + strcspn(next.start, "\n");
    while (*end && end[-1] == '\\')
        end += 1 + strcspn(end + 1, "\n");
    speller->macro_end = end;
    speller->around_macro = speller->now;
    speller->now = (Surroundings){0};
}

static void advance(Speller *speller, Lexeme next) {
    Lexeme *before = speller->before;
    Surroundings *now = &speller->now;
    if (lexeme_is(next, "unsigned") && declares_parameters(before[0]))
        return; // that gives no width
    if (lexeme_is(next, "function") || lexeme_is(next, "endfunction"))
        now->in_function = lexeme_is(next, "function");
    bool begins = declares_parameters(next) || lexeme_is(next, "enum");
    if (begins || lexeme_is(next, ";") || lexeme_is(next, "input") || lexeme_is(next, "output")) {
        now->in_constants = begins;
        now->is_untyped = false;
    }
    if (now->in_constants && declares_parameters(before[1]))
        now->is_untyped = lexeme_is(next, "=");
    if (lexeme_is(before[1], ",") && lexeme_is_name(before[0]) && (lexeme_is_name(next) || lexeme_is(next, "[")))
        now->is_untyped = false;
    bool is_call = lexeme_is(before[0], "'") || (lexeme_is_name(before[0]) && !lexeme_is(before[0], "if"));
    if (lexeme_is(next, "(") && (now->depth || is_call))
        now->depth++;
    now->depth -= now->depth && lexeme_is(next, ")");
    before[2] = before[1];
    before[1] = before[0];
    before[0] = next;
}

// Where Yosys calculates in advance, it does not fit `'1` to its context. Null if it stays.
static const char *spelling_of_ones(const Speller *speller, Lexeme after) {
    const Surroundings *now = &speller->now;
    Lexeme last = speller->before[0];
    Lexeme earlier = speller->before[1];
    bool follows_equals = lexeme_is(last, "=");
    bool is_shifted = is_one_of(after, "<>") && after.start[1] == after.start[0];
    bool is_compared = is_one_of(last, "<>") || (is_one_of(after, "<>=!") && !is_shifted) ||
                       (follows_equals && is_one_of(earlier, "=!>"));
    bool is_operand = is_shifted || is_one_of(last, "~&|^+-*/%?:") || is_one_of(after, "&|^+-*/%") ||
                      (follows_equals && is_one_of(earlier, "&|^+-"));
    // In an argument, a cast or a port, one that stands beside a signal is right only as it is.
    if (is_compared || (is_operand && (!now->depth || now->in_constants)))
        return "(~1'b0)";
    bool is_whole = follows_equals && !lexeme_is(earlier, "<") && is_one_of(after, ",;)}");
    if (!is_whole || !(now->in_constants || (now->in_function && !now->depth)))
        return NULL;
    bool is_bare = declares_parameters(speller->before[2]) || lexeme_is(speller->before[2], ",");
    return now->is_untyped && is_bare ? "1'b1" : "(-1)";
}

// What Yosys needs to be told before the lexeme.
static const char *addition(const Lexeme *before, Lexeme next) {
    if (lexeme_is(before[0], "enum") && lexeme_is(next, "{"))
        return " int "; // or it is unsigned
    bool is_bit = lexeme_is(before[0], "logic") || lexeme_is(before[0], "reg") || lexeme_is(before[0], "bit");
    bool ends_type = lexeme_is(before[1], "enum") ? lexeme_is(next, "{")
                                                  : lexeme_is(before[1], "typedef") && lexeme_is_name(next) &&
                                                        lexeme_is(lexeme_after(next), ";");
    if (is_bit && ends_type)
        return " [0:0] "; // or its constants keep the width of their values
    bool is_port = lexeme_is(before[2], ".") && lexeme_is(before[0], "(") && lexeme_is(next, "$");
    if (is_port && (lexeme_is(lexeme_after(next), "signed") || lexeme_is(lexeme_after(next), "unsigned")))
        return "+"; // or an assertion fails
    return "";
}

Lexeme respell(Speller *speller, Text *to, Lexeme next) {
    follow_macros(speller, next);
    const char *added = addition(speller->before, next);
    text_append(to, added, strlen(added));
    Lexeme digit = {next.start + next.length, 1};
    const char *ones =
        lexeme_is(next, "'") && *digit.start == '1' ? spelling_of_ones(speller, lexeme_after(digit)) : NULL;
    text_append(to, ones ? ones : next.start, ones ? strlen(ones) : next.length);
    Lexeme last = ones ? digit : next;
    advance(speller, last);
    return last;
}
