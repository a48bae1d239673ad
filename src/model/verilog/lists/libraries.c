#include "model/verilog/lists/libraries.h"

#include "base/file.h"
#include "model/verilog/options.h"
#include "model/verilog/outline.h"

#include <sys/stat.h>

typedef struct {
    Source *source;
    Outline outline;
    uint32_t library; // its position in the list
} Member;

typedef struct {
    const FileList *list;
    Diagnostics *diagnostics;
    ARRAY(Member) members;
    Table own;     // the names that the design defines
    Table needed;  // the names that are to be looked up; it grows meanwhile
    Table sources; // the files that have been read, by device and inode
} Search;

static void add_all(Table *to, const Table *names) {
    EACH (name, names->keys)
        table_add(to, name->bytes, name->length);
}

// Whether it is a file that has not been read yet.
static bool note_file(Search *search, const char *path) {
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return false;
    uint64_t key[] = {status.st_dev, status.st_ino};
    uint32_t count = search->sources.keys.size;
    return table_add(&search->sources, key, sizeof key) == count;
}

static bool add_member(Search *search, const char *path, uint32_t library) {
    if (!note_file(search, path))
        return true;
    Source *source = source_read(path, search->diagnostics);
    if (source) {
        PUSH(search->members, (Member){source, outline_of(source), library});
        add_all(&search->needed, &LAST(search->members).outline.mentioned);
    }
    return source;
}

static bool is_named_after(const Member *member, const char *name) {
    const char *file = basename(member->source->name);
    return verilog_name_length(file) == strlen(name) && !strncmp(file, name, strlen(name));
}

// Null if no member defines it. Within a folder, the file of that name comes first.
static const Member *supplier_of(const Search *search, const char *name) {
    const Member *first = NULL;
    EACH (member, search->members)
        if (outline_defines(&member->outline, name) &&
            (!first || member->library < first->library ||
             (member->library == first->library && is_named_after(member, name))))
            first = member;
    return first;
}

static bool look_up(Search *search, const char *name) {
    const FileList *list = search->list;
    bool ok = true;
    Text path = {0};
    for (uint32_t i = 0; ok && i < list->libraries.size; i++) {
        for (uint32_t j = 0; ok && list->libraries.items[i].is_folder && j < list->extensions.size; j++) {
            const Member *supplier = supplier_of(search, name);
            if (supplier && (supplier->library < i || (supplier->library == i && is_named_after(supplier, name))))
                break;
            path.size = 0;
            text_print(&path, "%s/%s%s", list->libraries.items[i].path, name, list->extensions.items[j]);
            ok = add_member(search, text_string(&path), i);
        }
    }
    RELEASE(path);
    return ok;
}

static Source *without_overridden(const Search *search, const Member *member) {
    Text text = {0};
    Text name = {0};
    uint32_t done = 0;
    EACH (place, member->outline.definitions) {
        name.size = 0;
        text_append(&name, place_text(*place), place->length);
        if (!names_include(&search->own, text_string(&name)) && supplier_of(search, name.items) == member)
            continue;
        text_append(&text, member->source->bytes + done, place->offset + place->length - done);
        text_print(&text, "$overridden%td", member - search->members.items);
        done = place->offset + place->length;
    }
    text_append(&text, member->source->bytes + done, member->source->size - done);
    RELEASE(name);
    return source_new(member->source->name, text, false);
}

bool libraries_read(OwnedSources *found, const FileList *list, const Source *const *design, uint32_t count,
                    Diagnostics *diagnostics) {
    Search search = {.list = list, .diagnostics = diagnostics};
    for (uint32_t i = 0; list->libraries.size && i < count; i++) {
        Outline outline = outline_of(design[i]);
        add_all(&search.own, &outline.modules);
        add_all(&search.own, &outline.others);
        add_all(&search.needed, &outline.mentioned);
        note_file(&search, design[i]->name);
        outline_free(&outline);
    }
    bool ok = true;
    for (uint32_t i = 0; ok && i < list->libraries.size; i++)
        ok = list->libraries.items[i].is_folder || add_member(&search, list->libraries.items[i].path, i);
    for (uint32_t i = 0; ok && i < search.needed.keys.size; i++) {
        const char *name = search.needed.keys.items[i].bytes;
        ok = !verilog_is_name(name) || names_include(&search.own, name) || look_up(&search, name);
    }
    EACH (member, search.members)
        PUSH(*found, without_overridden(&search, member));
    EACH (member, search.members) {
        outline_free(&member->outline);
        source_free(member->source);
    }
    RELEASE(search.members);
    table_free(&search.own);
    table_free(&search.needed);
    table_free(&search.sources);
    return ok;
}
