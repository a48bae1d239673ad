#include "spec/options.h"

#include "spec/syntax/hltl.h"

#include <ctype.h>

// Short enough for the name of a folder, with a number after it.
enum { LONGEST_PROPERTY_NAME = 160 };

Table option_names(Strings lists) {
    Table names = {0};
    for (uint32_t i = 0; i < lists.size; i++) {
        for (const char *at = lists.items[i] + strspn(lists.items[i], ", "); *at; at += strspn(at, ", ")) {
            size_t length = strcspn(at, ",");
            size_t trimmed = length;
            while (at[trimmed - 1] == ' ')
                trimmed--;
            table_add(&names, at, trimmed);
            at += length;
        }
    }
    return names;
}

// `data[3]` becomes `data_3`.
static void print_property_name(Text *to, const char *signal, Table *taken) {
    Text name = {0};
    for (const char *at = signal; *at && name.size < LONGEST_PROPERTY_NAME; at++) {
        bool is_kept = isalnum((uint8_t)*at) || *at == '$' || (*at == '.' && name.size);
        if (*at != ']')
            PUSH(name, (char)(is_kept ? *at : '_'));
    }
    text_print(&name, "%s", strspn(text_string(&name), "0123456789") == name.size ? "_" : "");
    uint32_t length = name.size;
    for (uint32_t number = 2; table_find(taken, name.items, name.size) != NO_INDEX; number++) {
        name.size = length;
        text_print(&name, "-%u", number);
    }
    table_add(taken, name.items, name.size);
    text_append(to, name.items, name.size);
    RELEASE(name);
}

Source *leaks_source(const Inputs *inputs, const Model *model, Diagnostics *diagnostics) {
    Table secrets = option_names(inputs->secrets);
    Table observed = option_names(inputs->observed);
    EACH (signal, model->signals) {
        if (!inputs->observed.size && signal->kind == SIGNAL_OUTPUT && signal->listed && !signal->hidden)
            table_add(&observed, signal->name, strlen(signal->name));
    }
    Text text = {0};
    Table taken = {0};
    EACH (name, observed.keys) {
        text_print(&text, "property ");
        print_property_name(&text, name->bytes, &taken);
        text_print(&text, " { secret {");
        EACH (secret, secrets.keys) {
            text_print(&text, "%s", secret == secrets.keys.items ? "" : ", ");
            print_signal_name(&text, secret->bytes);
        }
        text_print(&text, "}; observe {");
        print_signal_name(&text, name->bytes);
        text_print(&text, "}; }\n");
    }
    Source *source = NULL;
    if (!secrets.keys.size)
        report_error(diagnostics, (Place){0}, "--secret takes the name of a signal");
    else if (!observed.keys.size)
        report_error(diagnostics, (Place){0}, "there is no output to observe; name a signal of %s with --observe",
                     model->name);
    else
        source = source_from_text("<options>", text_string(&text));
    RELEASE(text);
    table_free(&taken);
    table_free(&observed);
    table_free(&secrets);
    return source;
}

Source *resets_source(Strings resets) {
    Text text = {0};
    Text name = {0};
    for (uint32_t i = 0; i < resets.size; i++, name.size = 0) {
        size_t length = strcspn(resets.items[i], "=");
        text_append(&name, resets.items[i], length);
        while (name.size && LAST(name) == ' ')
            name.size--;
        text_print(&text, "reset ");
        print_signal_name(&text, text_string(&name));
        text_print(&text, " %s;\n", resets.items[i] + length);
    }
    Source *source = source_from_text("--reset", text_string(&text));
    RELEASE(name);
    RELEASE(text);
    return source;
}
