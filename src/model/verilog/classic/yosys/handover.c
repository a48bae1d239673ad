#include "model/verilog/classic/yosys/handover.h"

#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

// Yosys puts paths into the names of cells and sorts by them. Numbers of one length sort alike in every run.
enum { FIRST_DESCRIPTOR = 100 };

Handover handover_begin(Diagnostics *diagnostics) {
    Handover handover = {.diagnostics = diagnostics};
    struct rlimit descriptors;
    if (getrlimit(RLIMIT_NOFILE, &descriptors) == 0)
        setrlimit(RLIMIT_NOFILE, &(struct rlimit){descriptors.rlim_max, descriptors.rlim_max});
    getrlimit(RLIMIT_FSIZE, &handover.own_file_size);
    handover.largest_file = MIN(handover.own_file_size.rlim_max, (rlim_t)SOURCE_SIZE_LIMIT);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){handover.largest_file, handover.own_file_size.rlim_max});
    return handover;
}

void handover_end(Handover *handover) {
    setrlimit(RLIMIT_FSIZE, &handover->own_file_size);
    EACH (handle, handover->handles)
        close(handle->descriptor);
    RELEASE(handover->handles);
    arena_free(&handover->paths);
}

// Takes over `opened`.
static int hand_over(Handover *handover, int opened, const char *path, bool is_folder_of) {
    int descriptor = opened < 0 ? -1 : fcntl(opened, F_DUPFD, FIRST_DESCRIPTOR);
    if (descriptor >= 0)
        PUSH(handover->handles, (Handle){descriptor, arena_string(&handover->paths, path, strlen(path)), is_folder_of});
    else if (opened >= 0)
        report_error(handover->diagnostics, (Place){0}, "Yosys needs more open files than `ulimit -n` allows");
    else
        report_error(handover->diagnostics, (Place){0}, "cannot open %s: %s", path, strerror(errno));
    if (opened >= 0)
        close(opened);
    return descriptor;
}

int handover_folder(Handover *handover, const char *path) {
    return hand_over(handover, open(path, O_PATH | O_DIRECTORY), path, false);
}

size_t folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash + 1 - path) : 0;
}

int handover_folder_of(Handover *handover, const char *path) {
    Text folder = {0};
    text_print(&folder, "%.*s.", (int)folder_length(path), path);
    int descriptor = hand_over(handover, open(text_string(&folder), O_PATH | O_DIRECTORY), path, true);
    RELEASE(folder);
    return descriptor;
}

int handover_empty_file(Handover *handover, const char *name) {
    return hand_over(handover, memfd_create("verilog", 0), name, false);
}

static bool check_size(const Handover *handover, size_t size) {
    return size < handover->largest_file ||
           report_error(handover->diagnostics, (Place){0}, "the design needs a file for Yosys beyond %s",
                        handover->largest_file < SOURCE_SIZE_LIMIT ? "what `ulimit -f` allows"
                                                                   : "the limit of 1024 MB");
}

bool handover_write(const Handover *handover, int file, const void *bytes, size_t size) {
    if (file < 0 || !check_size(handover, size))
        return false;
    if (!file_write_all(file, bytes, size))
        memory_exhausted();
    return true;
}

bool handover_read(const Handover *handover, int file, Text *contents) {
    if (!check_size(handover, (size_t)lseek(file, 0, SEEK_END)))
        return false;
    if (lseek(file, 0, SEEK_SET) != 0 || !file_read_all(file, contents))
        memory_exhausted();
    text_string(contents);
    return true;
}

static const char *skip(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) ? text : text + strlen(prefix);
}

// If `text` starts with the path of a handle, appends the user's path. Returns the rest.
static const char *restore_path(const Handover *handover, Text *to, const char *text) {
    char *rest = NULL;
    long number = skip(text, DESCRIPTORS) == text ? -1 : strtol(skip(text, DESCRIPTORS), &rest, 10);
    EACH (handle, handover->handles) {
        if (handle->descriptor != number)
            continue;
        bool is_neighbour = handle->is_folder_of && skip(rest, "/" SOURCE_NAME) == rest;
        text_append(to, handle->path, is_neighbour ? folder_length(handle->path) : strlen(handle->path));
        return skip(rest, is_neighbour ? "/" : "/" SOURCE_NAME);
    }
    return text;
}

Text handover_restore_paths(const Handover *handover, const char *text) {
    Text restored = {0};
    while (*text) {
        const char *rest = restore_path(handover, &restored, text);
        if (rest == text)
            PUSH(restored, *rest++);
        text = rest;
    }
    text_string(&restored);
    return restored;
}
