#include "base/json.h"

// Jansson's position lies just after the last character that it read.
static void report_malformed(const Source *source, const json_error_t *error, Diagnostics *diagnostics) {
    uint32_t at = MIN((uint32_t)MAX(error->position, 1) - 1, source->size);
    while (at > 0 && (((uint8_t)source->bytes[at] & 0xc0) == 0x80 || strchr(" \t\r\n", source->bytes[at])))
        at--;
    report_error(diagnostics, (Place){source, at, 0}, "this is not valid JSON: %s", error->text);
}

static void *allocate(size_t size) { return memory_resize(NULL, size, 1); }

void json_share_allocator(void) { json_set_alloc_funcs(allocate, free); }

json_t *json_parse(const Source *source, const char *bytes, Diagnostics *diagnostics) {
    json_error_t error = {0};
    json_t *root = json_loadb(bytes, source->size, JSON_REJECT_DUPLICATES, &error);
    if (!root)
        report_malformed(source, &error, diagnostics);
    return root;
}

Place json_string_at(const Source *source, uint32_t quote) {
    uint32_t end = quote + 1;
    while (end < source->size && source->bytes[end] != '"')
        end += source->bytes[end] == '\\' ? 2 : 1;
    return (Place){source, quote + 1, MIN(end, source->size) - quote - 1};
}
