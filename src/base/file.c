#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

bool file_write_all(int descriptor, const void *bytes, size_t length) {
    for (size_t done = 0; done < length;) {
        ssize_t written = write(descriptor, (const char *)bytes + done, length - done);
        if (written < 0 && errno != EINTR)
            return false;
        done += written > 0 ? (size_t)written : 0;
    }
    return true;
}

bool file_read_all(int descriptor, Text *text) {
    for (;;) {
        char bytes[1 << 14];
        ssize_t length = read(descriptor, bytes, sizeof bytes);
        if (length > 0)
            text_append(text, bytes, (size_t)length);
        else if (length == 0 || errno != EINTR)
            return length == 0;
    }
}

static bool write_and_close(int descriptor, const Text *contents) {
    if (descriptor < 0)
        return false;
    bool written = file_write_all(descriptor, contents->items, contents->size);
    int cause = errno;
    bool closed = close(descriptor) == 0;
    if (!written)
        errno = cause;
    return written && closed;
}

// Where the file system allows, the file has no name until it is complete, so even a kill leaves nothing half written.
static bool write_draft(const char *folder, const char *draft, const Text *contents) {
    int unnamed = open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
    if (unnamed >= 0) {
        char handle[32];
        (void)snprintf(handle, sizeof handle, "/proc/self/fd/%d", unnamed);
        bool linked = file_write_all(unnamed, contents->items, contents->size) &&
                      linkat(AT_FDCWD, handle, AT_FDCWD, draft, AT_SYMLINK_FOLLOW) == 0;
        close(unnamed);
        if (linked)
            return true;
    }
    return write_and_close(open(draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666), contents);
}

static bool replace_file(const char *path, const Text *contents) {
    char *copy = memory_copy(path, strlen(path) + 1, 1);
    const char *folder = dirname(copy);
    Text draft = {0};
    text_print(&draft, "%s/.hyperlive-%d.tmp", folder, (int)getpid());
    bool saved = write_draft(folder, text_string(&draft), contents) && rename(text_string(&draft), path) == 0;
    int cause = errno;
    if (!saved)
        unlink(text_string(&draft));
    RELEASE(draft);
    free(copy);
    errno = cause;
    return saved;
}

bool file_save(const char *path, const Text *contents, Diagnostics *diagnostics) {
    struct stat status;
    bool special = stat(path, &status) == 0 && !S_ISREG(status.st_mode);
    char *target = special ? NULL : realpath(path, NULL);
    bool saved = special ? write_and_close(open(path, O_WRONLY | O_CLOEXEC), contents)
                         : replace_file(target ? target : path, contents);
    if (!saved)
        report_error(diagnostics, (Place){0}, "cannot write %s: %s", path, strerror(errno));
    free(target);
    return saved;
}

Text path_join(const char *folder, const char *name) {
    Text path = {0};
    text_print(&path, "%s/%s", folder, name);
    text_string(&path);
    return path;
}

bool folder_make(const char *path, Diagnostics *diagnostics) {
    char *partial = memory_copy(path, strlen(path) + 1, 1);
    for (char *slash = strchr(partial, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(partial, 0777);
        *slash = '/';
    }
    free(partial);
    struct stat status;
    if (mkdir(path, 0777) == 0 || (errno == EEXIST && stat(path, &status) == 0 && S_ISDIR(status.st_mode)))
        return true;
    return report_error(diagnostics, (Place){0}, "cannot make the folder %s: %s", path, strerror(errno));
}

bool file_is_same(const char *path, const char *other) {
    struct stat a;
    struct stat b;
    return stat(path, &a) == 0 && stat(other, &b) == 0 && S_ISREG(a.st_mode) && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
}

bool file_contains(const char *path, const Text *contents) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    Text found = {0};
    bool same = descriptor >= 0 && file_read_all(descriptor, &found) && found.size == contents->size &&
                (!found.size || !memcmp(found.items, contents->items, found.size));
    if (descriptor >= 0)
        close(descriptor);
    RELEASE(found);
    return same;
}

bool program_is_on_path(const char *name) {
    const char *folders = getenv("PATH");
    bool found = false;
    Text path = {0};
    for (const char *folder = folders ? folders : "/usr/bin:/bin"; !found && *folder;) {
        size_t length = strcspn(folder, ":");
        path.size = 0;
        text_print(&path, "%.*s/%s", (int)length, folder, name);
        found = access(text_string(&path), X_OK) == 0;
        folder += length + (folder[length] == ':');
    }
    RELEASE(path);
    return found;
}
