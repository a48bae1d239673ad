#include "model/verilog/classic/yosys/shifted.h"

#include "model/verilog/lexeme.h"

// Reads to the end of the declaration that starts with `first`, and gives its last lexeme.
static Lexeme note_declaration(Table *names, Lexeme first) {
    bool declares = false; // the next name
    bool in_range = false;
    bool in_list = false;
    int braces = 0;
    Lexeme earlier = first;
    Lexeme last = first;
    for (Lexeme next = lexeme_after(last); next.length && (braces > 0 || !lexeme_is(next, ";"));
         earlier = last, last = next, next = lexeme_after(next)) {
        braces += lexeme_is(next, "{") - lexeme_is(next, "}");
        if (lexeme_is(next, "[") || (in_range && !lexeme_is(next, "]"))) {
            in_range = true;
        } else if (in_range) {
            in_range = false;
            declares |= !lexeme_is(earlier, ":") || !lexeme_is(last, "0");
        } else if (lexeme_is_name(next)) {
            in_list = declares;
            if (declares)
                table_add(names, next.start, next.length);
            declares = !in_list && table_find(names, next.start, next.length) != NO_INDEX;
        } else {
            declares = in_list && lexeme_is(next, ",");
            in_list = false;
        }
    }
    return last;
}

void note_shifted_names(Table *names, const Source *source) {
    for (Lexeme next = lexeme_at(source->bytes); next.length; next = lexeme_after(next))
        if (lexeme_is(next, "typedef") || lexeme_is(next, "struct") || lexeme_is(next, "union"))
            next = note_declaration(names, next);
}
