#include "model/verilog/lists/file_list.h"

#include "base/file.h"
#include "base/hash.h"
#include "model/verilog/lists/entries.h"

#include <dirent.h>
#include <errno.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
    FileList *list;
    Diagnostics *diagnostics;
    Texts open; // the lists that are being read, outermost first
    Table seen; // the files and lists so far, by Identity
} Expansion;

// Where relative paths start. Each is empty or ends with a slash.
typedef struct {
    const char *own; // for the list at hand
    const char *run; // for the lists that it names with -f
} Folders;

// A list means other files when its paths start elsewhere, so that is part of what it is.
typedef struct {
    uint64_t kind, device, inode, folder_device, folder_inode;
} Identity;

bool file_list_has_name(const char *path) {
    const char *dot = strrchr(path, '.');
    return dot && !strcasecmp(dot, ".f");
}

static const char *folder_of(Arena *arena, const char *path) {
    const char *slash = strrchr(path, '/');
    return arena_string(arena, path, slash ? (size_t)(slash + 1 - path) : 0);
}

// A list that was written on Windows has backslashes.
static const char *resolve(Arena *arena, const char *folder, const char *written) {
    Text path = {0};
    text_print(&path, "%s%s", *written == '/' ? "" : !*folder && *written == '-' ? "./" : folder, written);
    if (access(text_string(&path), F_OK) != 0)
        EACH (character, path)
            if (*character == '\\')
                *character = '/';
    const char *kept = arena_string(arena, path.items, path.size);
    RELEASE(path);
    return kept;
}

static bool are_the_same(const char *path, const char *other) {
    struct stat a;
    struct stat b;
    return stat(path, &a) == 0 && stat(other, &b) == 0 && a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

// Some projects write their lists for the folder in which the simulator runs, and others for the list's own. It is the
// one in which more of the paths exist.
static const char *guess_folder(const Expansion *expansion, const Source *source, const Entries *entries,
                                const char *run) {
    Arena *arena = &expansion->list->arena;
    const char *own = folder_of(arena, source->name);
    int64_t lead_of_own = 0;
    const Entry *ambiguous = NULL;
    EACH (entry, *entries) {
        if (!entry_is_path(entry))
            continue;
        const char *near = resolve(arena, own, entry->text);
        const char *far = resolve(arena, run, entry->text);
        bool is_near = access(near, F_OK) == 0;
        bool is_far = access(far, F_OK) == 0;
        lead_of_own += is_near - is_far;
        if (!ambiguous && is_near && is_far && !are_the_same(near, far))
            ambiguous = entry;
    }
    if (ambiguous && !lead_of_own)
        report_warning(expansion->diagnostics, ambiguous->place,
                       "this could also be %s; the paths of this list are taken to start in its own folder",
                       resolve(arena, run, ambiguous->text));
    return lead_of_own < 0 ? run : own;
}

// Why the path is unfit; null if it is fit. A device or a pipe might never end.
static const char *reason_to_refuse(const Entry *entry, const char *path) {
    struct stat status;
    if (stat(path, &status) != 0 || access(path, R_OK) != 0)
        return strerror(errno);
    if (!entry_is_file(entry))
        return S_ISDIR(status.st_mode) ? NULL : strerror(ENOTDIR);
    return S_ISREG(status.st_mode) ? NULL : "it is no regular file";
}

// `folder` is empty where it does not matter.
static bool is_new(Expansion *expansion, EntryKind kind, const char *path, const char *folder) {
    struct stat file = {0};
    struct stat start = {0};
    (void)stat(path, &file);
    (void)stat(*folder ? folder : ".", &start);
    Identity identity = {kind, file.st_dev, file.st_ino, start.st_dev, start.st_ino};
    uint32_t count = expansion->seen.keys.size;
    return table_add(&expansion->seen, &identity, sizeof identity) == count;
}

static bool expand(Expansion *expansion, const Source *source, EntryKind kind, const char *run);

static bool add_list(Expansion *expansion, const Entry *entry, const char *path, const char *run) {
    EACH (outer, expansion->open)
        if (file_is_same(*outer, path))
            return report_error(expansion->diagnostics, entry->place, "the list %s includes itself", path);
    if (expansion->open.size == LIST_DEPTH_LIMIT)
        return report_error(expansion->diagnostics, entry->place, "lists are nested deeper than the limit of %d",
                            LIST_DEPTH_LIMIT);
    if (!is_new(expansion, entry->kind, path, run))
        return true;
    PUSH(expansion->list->lists, path);
    Source *source = source_read(path, expansion->diagnostics);
    bool ok = source && expand(expansion, source, entry->kind, run);
    source_free(source);
    return ok;
}

static bool add_path(Expansion *expansion, const Entry *entry, Folders folders) {
    FileList *list = expansion->list;
    const char *path = resolve(&list->arena, folders.own, entry->text);
    const char *reason = reason_to_refuse(entry, path);
    if (reason && entry_is_file(entry))
        return report_error(expansion->diagnostics, entry->place, "cannot read %s: %s%s", path, reason,
                            strchr(path, '*') ? "; a file list has no wildcards" : "");
    if (reason)
        report_warning(expansion->diagnostics, entry->place, "the folder %s is passed over: %s", path, reason);
    else if (entry->kind == ENTRY_INCLUDE)
        PUSH(list->includes, path);
    else if (entry->kind == ENTRY_LIBRARY_FILE || entry->kind == ENTRY_LIBRARY_FOLDER)
        PUSH(list->libraries, (Library){path, entry->kind == ENTRY_LIBRARY_FOLDER});
    else if (entry->kind != ENTRY_FILE)
        return add_list(expansion, entry, path, folders.run);
    else if (is_new(expansion, ENTRY_FILE, path, ""))
        PUSH(list->files, path);
    return true;
}

static bool add_setting(const Expansion *expansion, const Entry *entry) {
    FileList *list = expansion->list;
    if (entry->kind == ENTRY_TOP) {
        if (list->top && strcmp(list->top, entry->text) != 0)
            return report_error(expansion->diagnostics, entry->place, "a design has one top module, and that is %s",
                                list->top);
        list->top = entry->text;
        return true;
    }
    Texts *texts = entry->kind == ENTRY_EXTENSION  ? &list->extensions
                   : entry->kind == ENTRY_DEFINE   ? &list->defines
                   : entry->kind == ENTRY_UNDEFINE ? &list->undefines
                                                   : &list->parameters;
    PUSH(*texts, entry->text);
    return true;
}

// It goes on after an error, so that file_list_includes protects the files of a faulty list too.
static bool expand(Expansion *expansion, const Source *source, EntryKind kind, const char *run) {
    Arena *arena = &expansion->list->arena;
    Entries entries = {0};
    bool ok = list_entries_read(&entries, source, arena, expansion->diagnostics);
    Folders folders = {run, run};
    if (kind == ENTRY_LIST)
        folders.own = folders.run = guess_folder(expansion, source, &entries, run);
    else if (kind == ENTRY_LIST_FROM_ITSELF)
        folders.own = folder_of(arena, source->name);
    PUSH(expansion->open, source->name);
    EACH (entry, entries)
        ok &= entry_is_path(entry) ? add_path(expansion, entry, folders) : add_setting(expansion, entry);
    expansion->open.size--;
    RELEASE(entries);
    return ok;
}

bool file_list_read(FileList *list, const Source *source, Diagnostics *diagnostics) {
    Expansion expansion = {.list = list, .diagnostics = diagnostics};
    bool ok = expand(&expansion, source, ENTRY_LIST, "");
    if (!list->extensions.size)
        APPEND(list->extensions, ((const char *[]){".v", ".sv"}), 2);
    RELEASE(expansion.open);
    table_free(&expansion.seen);
    return ok && (list->files.size ||
                  report_error(diagnostics, (Place){0}, "the list %s names no Verilog file", source->name));
}

void file_list_free(FileList *list) {
    RELEASE(list->files);
    RELEASE(list->libraries);
    RELEASE(list->extensions);
    RELEASE(list->includes);
    RELEASE(list->defines);
    RELEASE(list->undefines);
    RELEASE(list->parameters);
    RELEASE(list->lists);
    arena_free(&list->arena);
}

static bool is_among(const Texts *paths, const char *path) {
    EACH (other, *paths)
        if (file_is_same(*other, path))
            return true;
    return false;
}

static bool is_in_library(const FileList *list, const Library *library, const char *path) {
    if (!library->is_folder)
        return file_is_same(library->path, path);
    bool found = false;
    DIR *listing = opendir(library->path);
    for (const struct dirent *entry; listing && !found && (entry = readdir(listing));) {
        Text member = path_join(library->path, entry->d_name);
        EACH (extension, list->extensions)
            found |= strlen(*extension) <= member.size &&
                     !strcmp(member.items + member.size - strlen(*extension), *extension) &&
                     file_is_same(member.items, path);
        RELEASE(member);
    }
    if (listing)
        closedir(listing);
    return found;
}

bool file_list_includes(const char *list_path, const char *path) {
    // Reading a pipe would take its contents away.
    struct stat status;
    if (!file_list_has_name(list_path) || access(path, F_OK) != 0 || stat(list_path, &status) != 0 ||
        !S_ISREG(status.st_mode))
        return false;
    Diagnostics ignored = {0};
    FileList list = {0};
    Source *source = source_read(list_path, &ignored);
    if (source)
        file_list_read(&list, source, &ignored);
    bool found = is_among(&list.files, path) || is_among(&list.lists, path);
    EACH (library, list.libraries)
        found = found || is_in_library(&list, library, path);
    source_free(source);
    file_list_free(&list);
    diagnostics_free(&ignored);
    return found;
}
