#include "report/html/path.h"

#include "report/html/markup.h"
#include "report/traces/hops.h"

// The folders are left to the tooltip.
static void print_place(Text *to, const char *place) {
    const char *slash = strrchr(place, '/');
    text_print(to, "<small title=\"");
    markup_print(to, place);
    text_print(to, "\">");
    markup_print(to, slash ? slash + 1 : place);
    text_print(to, "</small>");
}

static void print_arrow(Text *to, const Hop *hop) {
    text_print(to, "<div class=\"arrow%s\"><small>%s</small><i></i>", hop->is_by_control ? " control" : "",
               hop->is_by_control ? "control" : "data");
    if (hop->condition)
        print_place(to, hop->condition);
    else
        text_print(to, "<small>&#160;</small>");
    text_print(to, "</div>");
}

void html_print_path(Text *to, const Property *property, const Path *path) {
    if (path->size < 2)
        return;
    Text sentence = {0};
    path_describe(&sentence, property, path);
    markup_print_paragraph(to, "flow", &sentence);
    Hops hops = path_hops(property, path);
    text_print(to, "<ol class=\"path\">\n");
    EACH (hop, hops) {
        text_print(to, "<li>");
        if (hop != hops.items)
            print_arrow(to, hop);
        text_print(to, "<div class=\"hop %s\"><small>%s, ", hop->kind, hop->kind);
        hop_print_steps(to, hop);
        text_print(to, "</small><code>");
        markup_print(to, hop->name);
        text_print(to, "</code>");
        if (hop->place)
            print_place(to, hop->place);
        text_print(to, "</div></li>\n");
    }
    text_print(to, "</ol>\n");
    RELEASE(hops);
    RELEASE(sentence);
}
