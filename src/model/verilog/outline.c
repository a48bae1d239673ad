#include "model/verilog/outline.h"

#include "model/verilog/options.h"

// A name, a macro with its backquote, a string, or any other single character. Empty at the end.
typedef struct {
    const char *start;
    size_t length;
} Token;

static const char *skip_blanks(const char *at) {
    for (;;) {
        at += strspn(at, " \t\n\f");
        if (!strncmp(at, "//", 2)) {
            at += strcspn(at, "\n");
        } else if (!strncmp(at, "/*", 2)) {
            const char *end = strstr(at + 2, "*/");
            at = end ? end + 2 : strchr(at, 0);
        } else {
            return at;
        }
    }
}

static Token token_at(const char *at) {
    at = skip_blanks(at);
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
    return (Token){at, length ? length : *at != 0};
}

static Token after(Token token) { return token_at(token.start + token.length); }

static bool is(Token token, const char *word) {
    return token.length == strlen(word) && !strncmp(token.start, word, token.length);
}

static bool is_name(Token token) { return verilog_name_length(token.start) || *token.start == '\\'; }

bool verilog_recognise(const Source *source) {
    static const char *const extensions[] = {"v", "sv", "vh", "svh"};
    for (size_t i = 0; i < COUNT(extensions); i++)
        if (source_has_extension(source, extensions[i]))
            return true;
    Token first = token_at(source->bytes);
    return (*first.start == '`' && first.length > 1) ||
           ((is(first, "module") || is(first, "package")) && is_name(after(first)) && strstr(source->bytes, "end"));
}

// `NAME #`, `NAME instance (` or `NAME instance [`
static bool starts_instance(Token token) {
    Token next = after(token);
    return is_name(token) && (is(next, "#") || (is_name(next) && (is(after(next), "(") || is(after(next), "["))));
}

// `bind TARGET MODULE`, where the target may be a path or have a list of instances
static bool starts_bind(Token token) {
    Token third = after(after(token));
    return is(token, "bind") && is_name(after(token)) &&
           (is_name(third) || is(third, ".") || is(third, ":") || is(third, "["));
}

Outline outline_of(const Source *source) {
    Outline outline = {0};
    Token module = {"", 0};
    for (Token token = token_at(source->bytes); token.length; token = after(token)) {
        if (is(token, "module") || is(token, "macromodule")) {
            token = after(token);
            module = token = is(token, "automatic") || is(token, "static") ? after(token) : token;
            if (verilog_name_length(module.start))
                table_add(&outline.defined, module.start, module.length);
        } else if (starts_bind(token)) {
            outline.bind = (Place){source, (uint32_t)(token.start - source->bytes), (uint32_t)token.length};
        } else if (is(token, ":")) {
            token = after(token); // a label, as in `endmodule : NAME`
        } else if (starts_instance(token) &&
                   (token.length != module.length || strncmp(token.start, module.start, token.length) != 0)) {
            table_add(&outline.used, token.start, token.length);
        }
    }
    return outline;
}

void outline_free(Outline *outline) {
    table_free(&outline->defined);
    table_free(&outline->used);
}
