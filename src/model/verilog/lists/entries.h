// What the words of one file list ask for, in the spellings of the common simulators.
#ifndef HYPERLIVE_MODEL_VERILOG_LISTS_ENTRIES_H
#define HYPERLIVE_MODEL_VERILOG_LISTS_ENTRIES_H

#include "base/source.h"

typedef enum {
    // Paths of files
    ENTRY_FILE,
    ENTRY_LIBRARY_FILE,
    ENTRY_LIST,             // a bare path that ends in .f
    ENTRY_LIST_FROM_RUN,    // -f: its paths start in the folder in which a simulator would run
    ENTRY_LIST_FROM_ITSELF, // -F: its paths start in its own folder
    // Paths of folders
    ENTRY_LIBRARY_FOLDER,
    ENTRY_INCLUDE,
    // Others
    ENTRY_EXTENSION,
    ENTRY_DEFINE,
    ENTRY_UNDEFINE,
    ENTRY_PARAMETER,
    ENTRY_TOP,
} EntryKind;

typedef struct {
    EntryKind kind;
    const char *text;
    Place place;
} Entry;

typedef ARRAY(Entry) Entries;

static inline bool entry_is_file(const Entry *entry) { return entry->kind <= ENTRY_LIST_FROM_ITSELF; }
static inline bool entry_is_path(const Entry *entry) { return entry->kind <= ENTRY_INCLUDE; }

// Appends the entries, whose texts lie in the arena. What is known not to change the design is passed over with a
// warning, and any other option is an error. False after an error; the entries that can be read are there even so.
bool list_entries_read(Entries *entries, const Source *source, Arena *arena, Diagnostics *diagnostics);

#endif
