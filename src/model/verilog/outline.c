#include "model/verilog/outline.h"

#include "model/verilog/lexeme.h"
#include "model/verilog/options.h"

bool verilog_recognise(const Source *source) {
    static const char *const extensions[] = {"v", "sv", "vh", "svh"};
    for (size_t i = 0; i < COUNT(extensions); i++)
        if (source_has_extension(source, extensions[i]))
            return true;
    Lexeme first = lexeme_at(source->bytes);
    return (*first.start == '`' && first.length > 1) ||
           ((lexeme_is(first, "module") || lexeme_is(first, "package")) && lexeme_is_name(lexeme_after(first)) &&
            strstr(source->bytes, "end"));
}

// `NAME #`, `NAME instance (` or `NAME instance [`
static bool starts_instance(Lexeme lexeme) {
    Lexeme next = lexeme_after(lexeme);
    return lexeme_is_name(lexeme) &&
           (lexeme_is(next, "#") ||
            (lexeme_is_name(next) && (lexeme_is(lexeme_after(next), "(") || lexeme_is(lexeme_after(next), "["))));
}

// `bind TARGET MODULE`, where the target may be a path or have a list of instances
static bool starts_bind(Lexeme lexeme) {
    Lexeme third = lexeme_after(lexeme_after(lexeme));
    return lexeme_is(lexeme, "bind") && lexeme_is_name(lexeme_after(lexeme)) &&
           (lexeme_is_name(third) || lexeme_is(third, ".") || lexeme_is(third, ":") || lexeme_is(third, "["));
}

// `begin : NAME`, `endmodule : NAME` and the like
static bool starts_label(Lexeme lexeme) {
    return (lexeme_is(lexeme, "begin") || !strncmp(lexeme.start, "end", strlen("end"))) &&
           lexeme_is(lexeme_after(lexeme), ":");
}

Outline outline_of(const Source *source) {
    Outline outline = {0};
    Lexeme module = {"", 0};
    for (Lexeme lexeme = lexeme_at(source->bytes); lexeme.length; lexeme = lexeme_after(lexeme)) {
        if (lexeme_is(lexeme, "module") || lexeme_is(lexeme, "macromodule")) {
            lexeme = lexeme_after(lexeme);
            module = lexeme =
                lexeme_is(lexeme, "automatic") || lexeme_is(lexeme, "static") ? lexeme_after(lexeme) : lexeme;
            if (verilog_name_length(module.start))
                table_add(&outline.defined, module.start, module.length);
        } else if (starts_bind(lexeme)) {
            outline.bind = (Place){source, (uint32_t)(lexeme.start - source->bytes), (uint32_t)lexeme.length};
        } else if (starts_label(lexeme)) {
            lexeme = lexeme_after(lexeme_after(lexeme));
        } else if (starts_instance(lexeme) &&
                   (lexeme.length != module.length || strncmp(lexeme.start, module.start, lexeme.length) != 0)) {
            table_add(&outline.used, lexeme.start, lexeme.length);
        }
    }
    return outline;
}

void outline_free(Outline *outline) {
    table_free(&outline->defined);
    table_free(&outline->used);
}
