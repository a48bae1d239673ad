#include "base/source.h"

#include "base/unicode.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

enum { READ_BYTES = 1 << 16 };

static bool report_unreadable(Diagnostics *diagnostics, const char *name, const char *reason) {
    return report_error(diagnostics, (Place){0}, "cannot read %s: %s", name, reason);
}

static bool report_too_large(Diagnostics *diagnostics, const char *name) {
    return report_error(diagnostics, (Place){0}, "%s is larger than the limit of %d MB", name, SOURCE_SIZE_LIMIT >> 20);
}

// zlib passes data that is not compressed through as it is.
static bool read_stream(gzFile stream, const char *name, Text *bytes, Diagnostics *diagnostics) {
    for (int count = 1; count > 0;) {
        RESERVE(*bytes, (size_t)bytes->size + READ_BYTES);
        count = gzread(stream, bytes->items + bytes->size, READ_BYTES);
        bytes->size += (uint32_t)MAX(count, 0);
        if (bytes->size > SOURCE_SIZE_LIMIT)
            return report_too_large(diagnostics, name);
    }
    int cause = errno;
    int status = Z_OK;
    gzerror(stream, &status);
    if (status == Z_MEM_ERROR)
        memory_exhausted();
    return status == Z_OK ||
           report_unreadable(diagnostics, name,
                             status == Z_ERRNO ? strerror(cause) : "its gzip data is damaged or cut off");
}

static bool read_file(int descriptor, const char *name, Text *bytes, Diagnostics *diagnostics) {
    if (descriptor < 0)
        return report_unreadable(diagnostics, name, strerror(errno));
    gzFile stream = gzdopen(descriptor, "rb");
    if (!stream)
        memory_exhausted();
    struct stat status;
    bool too_large = fstat(descriptor, &status) == 0 && status.st_size > SOURCE_SIZE_LIMIT;
    bool ok = too_large ? report_too_large(diagnostics, name) : read_stream(stream, name, bytes, diagnostics);
    gzclose(stream);
    return ok;
}

static bool is_binary_aiger(const Text *bytes) {
    return bytes->size > 4 && !memcmp(bytes->items, "aig ", 4) && bytes->items[4] >= '0' && bytes->items[4] <= '9';
}

Source *source_new(const char *name, Text bytes, bool binary) {
    Source *source = NEW(Source, 1);
    text_string(&bytes);
    *source = (Source){memory_copy(name, strlen(name) + 1, 1), bytes.items, bytes.size, binary};
    return source;
}

static Source *source_decode(const char *name, const char *bytes, size_t size) {
    Text text = {0};
    text_append_decoded(&text, bytes, size);
    return source_new(name, text, false);
}

Source *source_read(const char *path, Diagnostics *diagnostics) {
    bool standard_input = !strcmp(path, "-");
    const char *name = standard_input ? "<stdin>" : path;
    int descriptor = standard_input ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0) : open(path, O_RDONLY | O_CLOEXEC);
    Text bytes = {0};
    bool ok = read_file(descriptor, name, &bytes, diagnostics);
    if (ok && (is_binary_aiger(&bytes) || text_is_plain(bytes.items, bytes.size)))
        return source_new(name, bytes, is_binary_aiger(&bytes));
    Source *source = ok ? source_decode(name, bytes.items, bytes.size) : NULL;
    RELEASE(bytes);
    return source;
}

Source *source_from_text(const char *name, const char *text) { return source_decode(name, text, strlen(text)); }

bool source_has_extension(const Source *source, const char *extension) {
    const char *dot = strrchr(source->name, '.');
    return dot && !strcasecmp(dot + 1, extension);
}

void source_free(Source *source) {
    if (!source)
        return;
    free(source->name);
    free(source->bytes);
    free(source);
}
