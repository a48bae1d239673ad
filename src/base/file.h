// Whole files.
#ifndef HYPERLIVE_BASE_FILE_H
#define HYPERLIVE_BASE_FILE_H

#include "base/source.h"

// Both are false after an error, with errno set.
bool file_write_all(int descriptor, const void *bytes, size_t length);
bool file_read_all(int descriptor, Text *text);

// The file appears whole or not at all. Devices and pipes are written directly.
bool file_save(const char *path, const Text *contents, Diagnostics *diagnostics);
// Terminated; release it with RELEASE.
Text path_join(const char *folder, const char *name);
// With its parents, unless it exists.
bool folder_make(const char *path, Diagnostics *diagnostics);
bool file_is_same(const char *path, const char *other);
bool file_contains(const char *path, const Text *contents);
bool program_is_on_path(const char *name);

#endif
