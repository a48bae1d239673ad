#include "model/verilog/lexeme.h"

#include "model/verilog/options.h"

static const char *skip_blanks(const char *at) {
    for (;;) {
        at += strspn(at, " \t\n\f");
        if (!strncmp(at, NO_BREAK_SPACE, strlen(NO_BREAK_SPACE))) {
            at += strlen(NO_BREAK_SPACE);
        } else if (!strncmp(at, "//", 2)) {
            at += strcspn(at, "\n");
        } else if (!strncmp(at, "/*", 2)) {
            const char *end = strstr(at + 2, "*/");
            at = end ? end + 2 : strchr(at, 0);
        } else {
            return at;
        }
    }
}

bool check_free_of_zeros(const Source *source, Diagnostics *diagnostics) {
    uint32_t length = (uint32_t)strlen(source->bytes);
    return length == source->size ||
           report_error(diagnostics, (Place){source, length, 0}, "a zero byte cannot stand in Verilog");
}

Lexeme lexeme_at(const char *text) {
    const char *at = skip_blanks(text);
    size_t length = verilog_name_length(at);
    if (*at == '`') {
        length = 1 + verilog_name_length(at + 1);
    } else if (*at == '\\') {
        length = strcspn(at, " \t\n");
    } else if (*at == '"') {
        for (length = 1; at[length] && at[length] != '"' && at[length] != '\n'; length++)
            length += at[length] == '\\' && at[length + 1];
        length += at[length] == '"';
    }
    return (Lexeme){at, length ? length : *at != 0};
}

Lexeme lexeme_after(Lexeme lexeme) { return lexeme_at(lexeme.start + lexeme.length); }

bool lexeme_is(Lexeme lexeme, const char *word) {
    return lexeme.length == strlen(word) && !strncmp(lexeme.start, word, lexeme.length);
}

bool lexeme_is_name(Lexeme lexeme) {
    return lexeme.length && (verilog_name_length(lexeme.start) || *lexeme.start == '\\');
}
