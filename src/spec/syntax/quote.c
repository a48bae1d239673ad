#include "base/unicode.h"
#include "spec/syntax/hltl.h"

static const char DIGITS[] = "0123456789";
static const char NAME_CHARACTERS[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.$";

static bool is_plain(const char *name) {
    size_t length = strspn(name, NAME_CHARACTERS);
    const char *rest = name + length;
    for (size_t digits; *rest == '[' && (digits = strspn(rest + 1, DIGITS));) {
        const char *end = rest + 1 + digits;
        end += *end == ':' && strspn(end + 1, DIGITS) ? 1 + strspn(end + 1, DIGITS) : 0;
        if (*end != ']')
            break;
        rest = end + 1;
    }
    return length && !*rest && !strchr(".0123456789", *name) && strcmp(name, "inputs") != 0 &&
           strcmp(name, "outputs") != 0 && strcmp(name, "latches") != 0;
}

void print_signal_name(Text *to, const char *name) {
    if (is_plain(name)) {
        text_print(to, "%s", name);
        return;
    }
    PUSH(*to, '"');
    while (*name) {
        size_t length = strcspn(name, "\"\\");
        unicode_append_printable(to, name, length);
        name += length;
        if (*name)
            text_print(to, "\\%c", *name++);
    }
    PUSH(*to, '"');
}
