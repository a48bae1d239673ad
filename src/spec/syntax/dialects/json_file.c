#include "spec/syntax/dialects/json_file.h"

#include "base/unicode.h"

static const char BLANKS[] = " \t\r\n";

static char next_mark(const char *bytes) { return bytes[strspn(bytes, BLANKS)]; }

static void note_string(JsonFile *file, Place place, uint32_t depth) {
    uint32_t after = MIN(place.offset + place.length + 1, place.source->size);
    if (depth == 1 && next_mark(file->bytes + after) == ':')
        PUSH(file->fields, (JsonField){.place = place});
    else if (file->fields.size)
        PUSH(LAST(file->fields).strings, place);
}

// Blanks out trailing commas and the tabs in strings, and notes the strings. Whether the rest is JSON is for Jansson to
// say.
static void scan(JsonFile *file, const Source *source) {
    uint32_t depth = 0;
    for (uint32_t at = 0; at < source->size; at++) {
        char byte = file->bytes[at];
        if (byte == '"') {
            Place place = json_string_at(source, at);
            note_string(file, place, depth);
            for (at = place.offset; at < place.offset + place.length; at++)
                if (file->bytes[at] == '\t')
                    file->bytes[at] = ' ';
        } else if (byte == ',') {
            char next = next_mark(file->bytes + at + 1);
            file->bytes[at] = next == ']' || next == '}' ? ' ' : ',';
        } else if (byte == '[' || byte == '{') {
            depth++;
        } else if (byte == ']' || byte == '}') {
            depth--;
        }
    }
}

bool json_file_read(JsonFile *file, const Source *source, Diagnostics *diagnostics) {
    file->bytes = memory_copy(source->bytes, (size_t)source->size + 1, 1);
    scan(file, source);
    file->root = json_parse(source, file->bytes, diagnostics);
    if (!file->root)
        return false;
    if (!json_is_object(file->root))
        return report_error(diagnostics, (Place){source, (uint32_t)strspn(source->bytes, BLANKS), 1},
                            "expected a JSON object, but found a list");
    assert(json_object_size(file->root) == file->fields.size);
    void *member = json_object_iter(file->root);
    EACH (field, file->fields) {
        field->key = json_object_iter_key(member);
        field->value = json_object_iter_value(member);
        member = json_object_iter_next(file->root, member);
    }
    return true;
}

void json_file_free(JsonFile *file) {
    json_decref(file->root);
    EACH (field, file->fields)
        RELEASE(field->strings);
    RELEASE(file->fields);
    free(file->bytes);
}

static uint32_t written_length(const char *written, Character character) {
    if (written[0] != '\\')
        return character.length;
    if (written[1] != 'u')
        return 2;
    return character.code > 0xffff ? 12 : 6;
}

void json_file_unescape(JsonFile *file, Place place, const char *value) {
    memset(file->bytes + place.offset, ' ', place.length);
    uint32_t read = place.offset;
    uint32_t write = place.offset;
    for (const char *end = value + strlen(value); value < end;) {
        Character next = utf8_character(value, (size_t)(end - value));
        memcpy(file->bytes + write, value, next.length);
        read += written_length(place.source->bytes + read, next);
        write = strchr(BLANKS, *value) ? read : write + next.length;
        value += next.length;
    }
}
