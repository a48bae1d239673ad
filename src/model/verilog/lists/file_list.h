// A simulator's file list, with all the lists that it names.
#ifndef HYPERLIVE_MODEL_VERILOG_LISTS_FILE_LIST_H
#define HYPERLIVE_MODEL_VERILOG_LISTS_FILE_LIST_H

#include "base/source.h"

enum { LIST_DEPTH_LIMIT = 32 };

// From -v or -y.
typedef struct {
    const char *path;
    bool is_folder;
} Library;

// The paths lead from the current folder to files and folders that exist. All texts lie in the arena.
typedef struct {
    Texts files; // each of them once
    ARRAY(Library) libraries;
    Texts extensions; // of the files in library folders
    Texts includes, defines, undefines, parameters;
    const char *top; // null unless the list names it
    Texts lists;     // the nested ones
    Arena arena;
} FileList;

// Whether the name ends in .f.
bool file_list_has_name(const char *path);

// False after an error. Either way the list, zeroed at first, has all that could be read, and is to be freed.
bool file_list_read(FileList *list, const Source *source, Diagnostics *diagnostics);
void file_list_free(FileList *list);

// Whether `list_path` is a file list that names the file at `path`, or could find it in a library folder.
bool file_list_includes(const char *list_path, const char *path);

#endif
