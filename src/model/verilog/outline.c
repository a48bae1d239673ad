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
           lexeme_is(lexeme_after(lexeme), ":") && strncmp(lexeme_after(lexeme).start, "::", 2) != 0;
}

// `NAME::`, or a port that is declared as `NAME port` or `NAME.modport port`
static bool may_name_package_or_interface(Lexeme lexeme) {
    Lexeme next = lexeme_after(lexeme);
    return lexeme_is_name(lexeme) && (!strncmp(next.start, "::", 2) || lexeme_is_name(next) ||
                                      (lexeme_is(next, ".") && lexeme_is_name(lexeme_after(lexeme_after(next)))));
}

static const char *const OTHER_KINDS[] = {"package", "interface", "program", "checker", "primitive"};

static bool is_module_keyword(Lexeme lexeme) { return lexeme_is(lexeme, "module") || lexeme_is(lexeme, "macromodule"); }

// Within a module these words mean other things, or are free names in Verilog-2005.
static bool starts_other_definition(Lexeme earlier, Lexeme lexeme) {
    for (size_t i = 0; i < COUNT(OTHER_KINDS); i++)
        if (lexeme_is(lexeme, OTHER_KINDS[i]))
            return !lexeme_is(earlier, "virtual") && !lexeme_is(lexeme_after(lexeme), "class");
    return false;
}

// The definition that is being read. Both are empty between definitions.
typedef struct {
    Lexeme keyword, name;
} Definition;

static bool is_same(Lexeme lexeme, Lexeme other) {
    return lexeme.length == other.length && !strncmp(lexeme.start, other.start, lexeme.length);
}

static bool ends_definition(Lexeme lexeme, Definition open) {
    size_t end = strlen("end");
    return lexeme_is(lexeme, "endmodule") || (open.keyword.length && !strncmp(lexeme.start, "end", end) &&
                                              is_same((Lexeme){lexeme.start + end, lexeme.length - end}, open.keyword));
}

static Place place_of(const Source *source, Lexeme lexeme) {
    return (Place){source, (uint32_t)(lexeme.start - source->bytes), (uint32_t)lexeme.length};
}

static Definition add_definition(Outline *outline, const Source *source, Lexeme keyword) {
    Lexeme name = lexeme_after(keyword);
    if (lexeme_is(name, "automatic") || lexeme_is(name, "static"))
        name = lexeme_after(name);
    if (verilog_name_length(name.start)) {
        table_add(is_module_keyword(keyword) ? &outline->modules : &outline->others, name.start, name.length);
        PUSH(outline->definitions, place_of(source, name));
    }
    return (Definition){keyword, name};
}

// A module that instantiates itself may still be the top.
static void add_use(Outline *outline, Lexeme lexeme, Definition open) {
    bool is_instance = starts_instance(lexeme) && !is_same(lexeme, open.name);
    if (is_instance)
        table_add(&outline->instantiated, lexeme.start, lexeme.length);
    if (is_instance || may_name_package_or_interface(lexeme))
        table_add(&outline->mentioned, lexeme.start, lexeme.length);
}

void outline_extend(Outline *outline, const Source *source) {
    const Definition none = {{"", 0}, {"", 0}};
    Definition open = none;
    Lexeme earlier = {"", 0};
    for (Lexeme lexeme = lexeme_at(source->bytes); lexeme.length; earlier = lexeme, lexeme = lexeme_after(lexeme)) {
        if (lexeme_is(earlier, "extern"))
            continue; // only a header follows, and the definition stands elsewhere
        if (is_module_keyword(lexeme) || (!open.keyword.length && starts_other_definition(earlier, lexeme))) {
            open = add_definition(outline, source, lexeme);
            lexeme = open.name;
        } else if (starts_bind(lexeme)) {
            outline->bind = place_of(source, lexeme);
        } else {
            bool ends = ends_definition(lexeme, open);
            if (starts_label(lexeme)) {
                lexeme = lexeme_after(lexeme_after(lexeme));
                if (ends && verilog_name_length(lexeme.start) && is_same(lexeme, open.name))
                    PUSH(outline->definitions, place_of(source, lexeme));
            } else {
                add_use(outline, lexeme, open);
            }
            open = ends ? none : open;
        }
    }
}

Outline outline_of(const Source *source) {
    Outline outline = {0};
    outline_extend(&outline, source);
    return outline;
}

void outline_free(Outline *outline) {
    table_free(&outline->modules);
    table_free(&outline->others);
    RELEASE(outline->definitions);
    table_free(&outline->instantiated);
    table_free(&outline->mentioned);
}
