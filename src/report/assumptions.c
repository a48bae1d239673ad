#include "report/assumptions.h"

#include "base/unicode.h"

enum { MOST_NAMED = 8 };

// Numbers compare by their value, so that line 9 comes before line 10.
static int compare_places(const void *left, const void *right) {
    return strverscmp(*(const char *const *)left, *(const char *const *)right);
}

void assumptions_collect(Table *places, const Model *model) {
    ARRAY(const char *) sorted = {0};
    EACH (assumption, model->design.assumptions)
        if (!assumption->is_specified)
            PUSH(sorted, assumption->place);
    SORT(sorted, compare_places);
    EACH (place, sorted)
        table_add(places, *place, strlen(*place));
    RELEASE(sorted);
}

Table assumptions_of_property(const Property *property) {
    Table places = {0};
    EACH (quantifier, property->quantifiers)
        assumptions_collect(&places, quantifier->model);
    return places;
}

void assumptions_describe(Text *to, const Table *places) {
    uint32_t count = places->keys.size;
    text_print(to, "%u %s in force, at ", count,
               count > 1 ? "assumptions of the design are" : "assumption of the design is");
    for (uint32_t i = 0; i < MIN(count, (uint32_t)MOST_NAMED); i++) {
        text_print(to, "%s", !i ? "" : i + 1 == count ? " and " : ", ");
        unicode_append_printable(to, places->keys.items[i].bytes, places->keys.items[i].length);
    }
    if (count > MOST_NAMED)
        text_print(to, " and %u more that --json lists", count - MOST_NAMED);
}

void assumptions_print_note(Text *to, const Table *places, bool with_advice) {
    if (!places->keys.size)
        return;
    text_print(to, "note: ");
    assumptions_describe(to, places);
    text_print(to, "%s\n", with_advice ? "; -U FORMAL leaves out any that stand under `ifdef FORMAL" : "");
}
