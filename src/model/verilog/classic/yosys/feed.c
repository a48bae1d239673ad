#include "model/verilog/classic/yosys/feed.h"

#include "base/file.h"
#include "model/verilog/classic/yosys/respell.h"
#include "model/verilog/classic/yosys/shifted.h"
#include "model/verilog/lexeme.h"
#include "model/verilog/outline.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_regular(Text *path, struct stat *status) {
    return stat(text_string(path), status) == 0 && S_ISREG(status->st_mode);
}

// Looks where Yosys does: in the current folder, in that of the source, and in `folders`. Empty if it is not there.
static Text find_file(Lexeme quoted, const Source *source, Strings folders, struct stat *status) {
    int length = (int)quoted.length - 2;
    const char *name = quoted.start + 1;
    Text path = {0};
    text_print(&path, "%s%.*s", *name == '-' ? "./" : "", length, name);
    for (uint32_t i = 0; !is_regular(&path, status); i++) {
        path.size = 0;
        if (*name == '/' || i > folders.size)
            break;
        if (i)
            text_print(&path, "%s/%.*s", folders.items[i - 1], length, name);
        else
            text_print(&path, "%.*s%.*s", (int)folder_length(source->name), source->name, length, name);
    }
    return path;
}

static bool write_verilog(Feed *feed, int file, const Source *source);

static bool write_named_file(Feed *feed, int file, const char *path, bool is_verilog) {
    Source *source = source_read(path, feed->handover->diagnostics);
    bool ok = source && (is_verilog ? write_verilog(feed, file, source)
                                    : handover_write(feed->handover, file, source->bytes, source->size));
    if (ok && is_verilog) {
        Outline outline = outline_of(source);
        if (outline.bind.source)
            report_warning(feed->handover->diagnostics, outline.bind, "Yosys ignores 'bind'");
        outline_free(&outline);
    }
    source_free(source);
    return ok;
}

// Appends the quoted path of the decoded file. One that is missing is left to Yosys, since it may not be needed.
static bool print_path(Feed *feed, Text *to, Lexeme quoted, const Source *source, bool is_verilog) {
    struct stat status;
    Text path = find_file(quoted, source, is_verilog ? feed->includes : (Strings){0}, &status);
    bool ok = true;
    if (path.size) {
        uint64_t key[] = {status.st_dev, status.st_ino};
        uint32_t index = table_add(&feed->files, key, sizeof key);
        if (index == feed->descriptors.size) {
            PUSH(feed->descriptors, handover_empty_file(feed->handover, path.items));
            ok = write_named_file(feed, LAST(feed->descriptors), path.items, is_verilog);
        }
        text_print(to, "\"" DESCRIPTORS "%d\"", feed->descriptors.items[index]);
    } else {
        text_append(to, quoted.start, quoted.length);
    }
    RELEASE(path);
    return ok;
}

static void print_blanks(Text *to, const char *start, const char *end) {
    while (start < end) {
        bool unbreakable = !strncmp(start, NO_BREAK_SPACE, strlen(NO_BREAK_SPACE));
        PUSH(*to, unbreakable ? (char)' ' : *start);
        start += unbreakable ? strlen(NO_BREAK_SPACE) : 1;
    }
}

static bool print_verilog(Feed *feed, Text *to, const Source *source) {
    bool ok = true;
    Speller speller = {0};
    Lexeme earlier = {"", 0};
    Lexeme last = {source->bytes, 0};
    for (Lexeme next = lexeme_after(last); ok && last.start + last.length < source->bytes + source->size;
         earlier = last, last = next, next = lexeme_after(last)) {
        print_blanks(to, last.start + last.length, next.start);
        if (!next.length && next.start < source->bytes + source->size)
            return report_error(feed->handover->diagnostics, (Place){source, (uint32_t)(next.start - source->bytes), 0},
                                "a zero byte cannot stand in Verilog");
        bool is_quoted = next.length > 2 && *next.start == '"' && next.start[next.length - 1] == '"';
        bool includes = lexeme_is(last, "`include");
        bool loads = lexeme_is(last, "(") && (lexeme_is(earlier, "readmemh") || lexeme_is(earlier, "readmemb"));
        if (is_quoted && (includes || loads))
            ok = print_path(feed, to, next, source, includes);
        else
            next = respell(&speller, to, next);
    }
    return ok;
}

// The text claims to lie in its own folder, where Yosys then looks for the files that it opens itself.
static bool write_verilog(Feed *feed, int file, const Source *source) {
    note_shifted_names(&feed->shifted_names, source);
    int folder = handover_folder_of(feed->handover, source->name);
    Text text = {0};
    text_print(&text, "`file_push \"" DESCRIPTORS "%d/" SOURCE_NAME "\"\n", folder);
    bool ok = folder >= 0 && print_verilog(feed, &text, source);
    text_print(&text, "\n`file_pop\n");
    ok = ok && handover_write(feed->handover, file, text.items, text.size);
    RELEASE(text);
    return ok;
}

int feed_source(Feed *feed, const Source *source) {
    int file = handover_empty_file(feed->handover, source->name);
    // Yosys defines its own macros anew for each file.
    static const char *const predefined[] = {"FORMAL", "YOSYS"};
    Text text = {0};
    for (size_t i = 0; i < COUNT(predefined); i++)
        if (settings_include(feed->undefines, predefined[i]))
            text_print(&text, "`undef %s\n", predefined[i]);
    bool ok = handover_write(feed->handover, file, text.items, text.size) && write_verilog(feed, file, source);
    RELEASE(text);
    return ok ? file : -1;
}

void feed_free(Feed *feed) {
    table_free(&feed->shifted_names);
    table_free(&feed->files);
    RELEASE(feed->descriptors);
}

// Yosys copes with CRLF, and with any bytes in comments.
static bool needs_decoding(const char *path) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    struct stat status;
    Text bytes = {0};
    if (descriptor >= 0 && fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode))
        file_read_all(descriptor, &bytes);
    const char *text = text_string(&bytes);
    bool needs = strlen(text) < bytes.size || !strncmp(text, "\xef\xbb\xbf", 3) || !strncmp(text, "\x1f\x8b", 2);
    for (const char *at = strchr(text, '\r'); at && !needs; at = strchr(at + 1, '\r'))
        needs = at[1] && at[1] != '\n' && at[1] != '\r';
    if (descriptor >= 0)
        close(descriptor);
    RELEASE(bytes);
    return needs;
}

bool feed_check_other_files(const Feed *feed, const char *rule) {
    bool ok = true;
    Text path = {0};
    for (const char *at = rule + strcspn(rule, ":"); ok && *at; path.size = 0) {
        for (at++; *at && *at != ' ' && *at != '\n'; at++) {
            at += at[0] == '\\' && at[1] == ' ';
            PUSH(path, *at);
        }
        if (!needs_decoding(text_string(&path)))
            continue;
        Text shown = handover_restore_paths(feed->handover, path.items);
        ok = report_error(feed->handover->diagnostics, (Place){0},
                          "%s is named through a macro or a parameter, so it must be ASCII or UTF-8 without a "
                          "byte-order mark, with LF or CRLF, and not gzipped",
                          shown.items);
        RELEASE(shown);
    }
    RELEASE(path);
    return ok;
}
