// Users' files, places in them, and messages about those places.
#ifndef HYPERLIVE_BASE_SOURCE_H
#define HYPERLIVE_BASE_SOURCE_H

#include "base/text.h"

enum {
    SOURCE_SIZE_LIMIT = 1 << 30, // in bytes, after undoing gzip
    WARNING_LIMIT = 50,          // later warnings are left out
};

typedef struct {
    char *name;  // the path as given, or a stand-in such as "<formula>"
    char *bytes; // followed by a zero byte
    uint32_t size;
    bool binary; // binary AIGER, in which a place is a byte and not a line
} Source;

// With a null source it stands for no place.
typedef struct {
    const Source *source;
    uint32_t offset, length;
} Place;

static inline const char *place_text(Place place) { return place.source->bytes + place.offset; }

// Zeroed at first. Messages are complete, printable and end with a newline.
typedef struct {
    Text error;    // the first one only
    Text warnings; // each of them once
    uint32_t warning_count;
} Diagnostics;

// "FILE:LINE:COLUMN: error: MESSAGE", the line, and a caret. Returns false, for `return report_error(...)`.
bool report_error(Diagnostics *diagnostics, Place place, const char *format, ...) __attribute__((format(printf, 3, 4)));
void report_warning(Diagnostics *diagnostics, Place place, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
// It goes with the warnings, but says how the input is read and not that something is amiss.
void report_note(Diagnostics *diagnostics, Place place, const char *format, ...) __attribute__((format(printf, 3, 4)));
void diagnostics_free(Diagnostics *diagnostics);

// Reads a file (a pipe will do, and "-" is standard input) and undoes gzip. Text comes back as UTF-8 without a
// byte-order mark and with "\n" between lines; binary AIGER comes back as it is. Null after an error.
Source *source_read(const char *path, Diagnostics *diagnostics);
// Takes over `bytes`, as they are.
Source *source_new(const char *name, Text bytes, bool binary);
Source *source_from_text(const char *name, const char *text);
// Whether its name ends in a dot and `extension`, in upper or lower case.
bool source_has_extension(const Source *source, const char *extension);
void source_free(Source *source);

#endif
