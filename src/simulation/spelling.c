#include "simulation/spelling.h"

#include "model/verilog/lexeme.h"

static bool has(const Table *table, Lexeme name) { return table_find(table, name.start, name.length) != NO_INDEX; }

// Takes `TYPE port` and `TYPE.modport port`, with dimensions or without.
static void add_interface_port(Spelling *spelling, Lexeme type) {
    Lexeme port = lexeme_after(type);
    if (lexeme_is(port, "."))
        port = lexeme_after(lexeme_after(port));
    Lexeme end = lexeme_after(port);
    while (end.length && !strchr(",;()", *end.start))
        end = lexeme_after(end);
    // Parentheses make it an instance within the module.
    if (!lexeme_is_name(port) || lexeme_is(end, "("))
        return;
    table_add(&spelling->interface_ports, port.start, port.length);
    text_print(&spelling->instances, "  %.*s %.*s ();\n", (int)type.length, type.start, (int)(end.start - port.start),
               port.start);
}

Spelling spelling_of(const char *design, const char *top) {
    Spelling spelling = {0};
    Table interfaces = {0};
    Lexeme module = {"", 0};
    for (Lexeme previous = {design, 0}, lexeme; (lexeme = lexeme_after(previous)).length; previous = lexeme) {
        if (*lexeme.start == '\\')
            table_add(&spelling.escaped, lexeme.start + 1, lexeme.length - 1);
        if (lexeme_is(previous, "interface"))
            table_add(&interfaces, lexeme.start, lexeme.length);
        if (lexeme_is(previous, "module") && lexeme_is(lexeme, top))
            module = lexeme;
    }
    for (Lexeme lexeme = module; lexeme.length && !lexeme_is(lexeme, "endmodule"); lexeme = lexeme_after(lexeme))
        if (has(&interfaces, lexeme))
            add_interface_port(&spelling, lexeme);
    table_free(&interfaces);
    return spelling;
}

void spelling_free(Spelling *spelling) {
    table_free(&spelling->escaped);
    table_free(&spelling->interface_ports);
    RELEASE(spelling->instances);
}

// An escaped identifier may hold dots and brackets; the longest one that fits is taken.
size_t spelling_head_length(const Spelling *spelling, const char *name) {
    for (size_t length = strlen(name); length && spelling->escaped.keys.size; length--)
        if (strchr(".[", name[length]) && has(&spelling->escaped, (Lexeme){name, length}))
            return length;
    return strcspn(name, ".[");
}

// Whatever is not plainly an identifier with indices is escaped, so that no name can become code.
void spelling_print(const Spelling *spelling, Text *to, const char *name, size_t length) {
    static const char LETTERS[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789$";
    for (const char *at = name; at < name + length;) {
        size_t head = spelling_head_length(spelling, at);
        size_t indices = strcspn(at + head, ".");
        if (strspn(at + head, "[-0123456789]") < indices)
            head += indices;
        bool is_plain =
            strspn(at, LETTERS) >= head && !strchr("0123456789$", *at) && !has(&spelling->escaped, (Lexeme){at, head});
        text_print(to, is_plain ? "%.*s" : "\\%.*s ", (int)head, at);
        at += head;
        size_t rest = MIN(strcspn(at, ".") + 1, (size_t)(name + length - MIN(at, name + length)));
        text_append(to, at, rest);
        at += rest;
    }
}
