#include "model/verilog/slang/prepare.h"

#include "model/verilog/lexeme.h"

typedef struct {
    const Source *source;
    char *text;
    Diagnostics *diagnostics;
    const char *skipped_from; // the comment that turned translation off, or null
} Preparation;

static Place place_at(const Preparation *preparation, const char *at, size_t length) {
    return (Place){preparation->source, (uint32_t)(at - preparation->source->bytes), (uint32_t)length};
}

// The lines stay where they are.
static void overwrite(Preparation *preparation, const char *start, size_t length, const char *text) {
    char *to = preparation->text + (start - preparation->source->bytes);
    for (size_t i = 0; i < length; i++)
        if (to[i] != '\n')
            to[i] = (char)(*text ? *text++ : ' ');
}

static bool starts_with(const char *text, const char *prefix) { return !strncmp(text, prefix, strlen(prefix)); }

// Whether the comment is a directive to synthesis tools, such as `// synopsys translate_off`.
static bool directs(const char *comment, const char *directive) {
    static const char *const addressees[] = {"synopsys", "synthesis", "pragma"};
    const char *word = comment + 2 + strspn(comment + 2, " \t");
    for (size_t i = 0; i < COUNT(addressees); i++) {
        const char *rest = word + strlen(addressees[i]);
        if (starts_with(word, addressees[i]) && starts_with(rest + strspn(rest, " \t"), directive))
            return true;
    }
    return false;
}

static const char *comment_end(const char *comment, const char *end) {
    const char *closing = comment[1] == '/' ? strchr(comment, '\n') : strstr(comment + 2, "*/");
    return !closing ? end : closing + (comment[1] == '/' ? 0 : 2);
}

// Between two lexemes stand only blanks and comments.
static void prepare_gap(Preparation *preparation, const char *at, const char *end) {
    while (at < end) {
        if (starts_with(at, NO_BREAK_SPACE))
            overwrite(preparation, at, strlen(NO_BREAK_SPACE), "");
        if (*at != '/') {
            at++;
            continue;
        }
        if (!preparation->skipped_from && directs(at, "translate_off"))
            preparation->skipped_from = at;
        if (preparation->skipped_from && directs(at, "translate_on")) {
            overwrite(preparation, preparation->skipped_from, (size_t)(at - preparation->skipped_from), "");
            preparation->skipped_from = NULL;
        }
        at = comment_end(at, end);
    }
}

static bool assumes(Lexeme lexeme) {
    return lexeme_is(lexeme, "assume") || lexeme_is(lexeme, "restrict") ||
           (*lexeme.start == '`' && memmem(lexeme.start, lexeme.length, "ASSUME", strlen("ASSUME")));
}

static bool prepare_lexeme(Preparation *preparation, Lexeme lexeme) {
    if (preparation->skipped_from && assumes(lexeme))
        report_warning(preparation->diagnostics, place_at(preparation, lexeme.start, lexeme.length),
                       "this assumption is not in force, since it follows translate_off");
    if (lexeme_is(lexeme, "$") && lexeme_is(lexeme_after(lexeme), "global_clock"))
        overwrite(preparation, lexeme.start, strlen("$global_clock"), "$at_each_step");
    if (!lexeme_is(lexeme, "default") || !lexeme_is(lexeme_after(lexeme), "disable"))
        return true;
    Lexeme last = lexeme_after(lexeme_after(lexeme));
    if (!lexeme_is(last, "iff"))
        return true;
    size_t length = (size_t)(last.start + last.length - lexeme.start);
    if (memchr(lexeme.start, '\n', length))
        return report_error(preparation->diagnostics, place_at(preparation, lexeme.start, lexeme.length),
                            "write 'default disable iff' on one line");
    overwrite(preparation, lexeme.start, length, "logic disable$ =");
    return true;
}

bool slang_prepare(Text *to, const Source *source, Diagnostics *diagnostics) {
    text_append(to, source->bytes, source->size);
    text_string(to);
    Preparation preparation = {source, to->items, diagnostics};
    if (!check_free_of_zeros(source, diagnostics))
        return false;
    Lexeme last = {source->bytes, 0};
    do {
        Lexeme next = lexeme_after(last);
        prepare_gap(&preparation, last.start + last.length, next.start);
        if (next.length && !prepare_lexeme(&preparation, next))
            return false;
        last = next;
    } while (last.length);
    return !preparation.skipped_from || report_error(diagnostics, place_at(&preparation, preparation.skipped_from, 2),
                                                     "translate_off has no translate_on in this file");
}
