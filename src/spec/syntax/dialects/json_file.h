// A JSON object that may have trailing commas, with the places of its strings, which Jansson does not keep.
#ifndef HYPERLIVE_SPEC_JSON_FILE_H
#define HYPERLIVE_SPEC_JSON_FILE_H

#include "base/json.h"

typedef struct {
    const char *key;
    const json_t *value;
    Place place;          // of the key; the place of a string is what stands between its quotes
    ARRAY(Place) strings; // of all those within the value, in order
} JsonField;

typedef struct {
    json_t *root;
    ARRAY(JsonField) fields; // in the order of the file
    char *bytes;             // as long as the source
} JsonFile;

// False after an error. Either way the file, zeroed at first, is to be freed.
bool json_file_read(JsonFile *file, const Source *source, Diagnostics *diagnostics);
void json_file_free(JsonFile *file);

// Puts the value of the string at `place` into `bytes` at that place. Blanks make up for the length of its escapes, so
// that each blank-separated piece starts at the same offset as in the source.
void json_file_unescape(JsonFile *file, Place place, const char *value);

#endif
