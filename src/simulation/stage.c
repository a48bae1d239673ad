#include "simulation/stage.h"

#include "base/file.h"
#include "model/verilog/lexeme.h"
#include "model/verilog/options.h"

#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

// With the number of a file, the name of its copy.
#define COPY "staged_"

typedef struct {
    Stage *stage;
    Strings includes;
    const Scratch *scratch;
} Stager;

// The number of the file, or NO_INDEX if there is no regular one.
static uint32_t enlist(Stage *stage, const char *path, bool is_verilog) {
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return NO_INDEX;
    uint64_t identity[] = {status.st_dev, status.st_ino, is_verilog};
    uint32_t number = table_add(&stage->identities, identity, sizeof identity);
    if (number == stage->files.size)
        PUSH(stage->files, (StagedFile){arena_string(&stage->arena, path, strlen(path)), is_verilog});
    return number;
}

// Up to and with the last slash.
static int folder_part(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash + 1 - path) : 0;
}

// Looks for the file that a string names: in the current folder, beside the file `user`, and in the include folders.
static uint32_t enlist_named(const Stager *stager, const char *user, Lexeme string, bool is_verilog) {
    if (*string.start != '"' || string.length < 3)
        return NO_INDEX;
    uint32_t number = NO_INDEX;
    Text path = {0};
    uint32_t places = string.start[1] == '/' ? 1 : 2 + stager->includes.size;
    for (uint32_t place = 0; place < places && number == NO_INDEX; place++) {
        path.size = 0;
        if (place == 1)
            text_print(&path, "%.*s", folder_part(user), user);
        else if (place > 1)
            text_print(&path, "%s/", stager->includes.items[place - 2]);
        text_append(&path, string.start + 1, string.length - 2);
        number = enlist(stager->stage, text_string(&path), is_verilog);
    }
    RELEASE(path);
    return number;
}

static void print_line_mark(Text *to, uint32_t line, uint32_t number) {
    text_print(to, "`line %u \"" COPY "%u\" 0\n", line, number);
}

// Where the last line of the blanks before a lexeme starts, if a directive may stand there; else null.
static const char *free_line_start(const char *blanks, Lexeme next) {
    const char *at = next.start;
    while (at > blanks && (at[-1] == ' ' || at[-1] == '\t'))
        at--;
    return at > blanks && at[-1] == '\n' && at[-2] != '\\' && !lexeme_is(next, "(") ? at : NULL;
}

// Names the copies of the files that the text names. Icarus Verilog's preprocessor loses count of the lines at includes
// and macros, so the first free line after each gets a mark.
static void rewrite(const Stager *stager, Text *to, const Source *source, uint32_t number) {
    uint32_t line = 1;
    int depth = 0;
    bool is_count_lost = false;
    Lexeme previous = {source->bytes, 0};
    Lexeme before_previous = previous;
    print_line_mark(to, line, number);
    do {
        Lexeme lexeme = lexeme_after(previous);
        const char *blanks = previous.start + previous.length;
        for (const char *at = previous.start; at < lexeme.start; at++)
            line += *at == '\n';
        const char *mark = is_count_lost && depth <= 0 ? free_line_start(blanks, lexeme) : NULL;
        if (mark) {
            text_append(to, blanks, (size_t)(mark - blanks));
            print_line_mark(to, line, number);
            blanks = mark;
            is_count_lost = false;
        }
        text_append(to, blanks, (size_t)(lexeme.start - blanks));
        bool is_included = lexeme_is(previous, "`include");
        bool is_loaded = (lexeme_is(before_previous, "readmemh") || lexeme_is(before_previous, "readmemb")) &&
                         lexeme_is(previous, "(");
        uint32_t named = is_included || is_loaded ? enlist_named(stager, source->name, lexeme, is_included) : NO_INDEX;
        if (named == NO_INDEX)
            text_append(to, lexeme.start, lexeme.length);
        else
            text_print(to, "\"%s/" COPY "%u\"", stager->scratch->path, named);
        is_count_lost |= *lexeme.start == '`';
        depth += lexeme_is(lexeme, "(") - lexeme_is(lexeme, ")");
        before_previous = previous;
        previous = lexeme;
    } while (previous.length);
    text_print(to, "\n");
}

static bool copy_file(const Stager *stager, uint32_t number, Diagnostics *diagnostics) {
    StagedFile *file = &stager->stage->files.items[number];
    Source *source = source_read(file->path, diagnostics);
    if (!source)
        return false;
    file->is_plain = source_has_extension(source, "v");
    Text copy = {0};
    if (file->is_verilog)
        rewrite(stager, &copy, source, number);
    else
        text_print(&copy, "%s\n", source->bytes);
    char name[32];
    (void)snprintf(name, sizeof name, COPY "%u", number);
    bool ok = scratch_write(stager->scratch, name, &copy, diagnostics);
    RELEASE(copy);
    source_free(source);
    return ok;
}

// Links to the folder that the first `length` bytes of `path` name, unless `linked` has it, and adds the link to
// `list`.
static void link_folder(const Scratch *scratch, Table *linked, Text *list, const char *path, int length) {
    Text folder = {0};
    text_print(&folder, "%.*s%s", length, path, length ? "" : ".");
    char *target = realpath(text_string(&folder), NULL);
    uint32_t number = linked->keys.size;
    char name[32];
    (void)snprintf(name, sizeof name, "folder%u", number);
    if (target && table_add(linked, target, strlen(target)) == number &&
        symlinkat(target, scratch->descriptor, name) == 0)
        text_print(list, "+incdir+%s\n", name);
    free(target);
    RELEASE(folder);
}

static bool link_folders(const Stager *stager, Diagnostics *diagnostics) {
    Table linked = {0};
    Text list = {0};
    link_folder(stager->scratch, &linked, &list, "", 0);
    EACH (number, stager->stage->given) {
        const char *path = stager->stage->files.items[*number].path;
        link_folder(stager->scratch, &linked, &list, path, folder_part(path));
    }
    for (uint32_t i = 0; i < stager->includes.size; i++)
        link_folder(stager->scratch, &linked, &list, stager->includes.items[i], (int)strlen(stager->includes.items[i]));
    bool ok = scratch_write(stager->scratch, FOLDERS_FILE, &list, diagnostics);
    RELEASE(list);
    table_free(&linked);
    return ok;
}

static bool enlist_given(Stage *stage, const Texts *paths, Diagnostics *diagnostics) {
    EACH (path, *paths) {
        PUSH(stage->given, strcmp(*path, "-") ? enlist(stage, *path, true) : NO_INDEX);
        if (LAST(stage->given) == NO_INDEX)
            return report_error(diagnostics, (Place){0},
                                "a simulator has to read %s again, so it must be a regular file", *path);
    }
    return true;
}

bool stage_design(Stage *stage, const DesignFacts *design, const Scratch *scratch, Diagnostics *diagnostics) {
    Stager stager = {stage, strings_of(&design->includes), scratch};
    if (!enlist_given(stage, &design->files, diagnostics) || !enlist_given(stage, &design->libraries, diagnostics))
        return false;
    // The list grows as files name others.
    for (uint32_t number = 0; number < stage->files.size; number++)
        if (!copy_file(&stager, number, diagnostics))
            return false;
    return link_folders(&stager, diagnostics);
}

void stage_free(Stage *stage) {
    RELEASE(stage->files);
    RELEASE(stage->given);
    table_free(&stage->identities);
    arena_free(&stage->arena);
}

void stage_print_root(const Stage *stage, Text *to, const DesignFacts *design, Dialect dialect) {
    static const char *const OWN_MACROS[] = {"__ICARUS__", "VERILATOR", "verilator", "verilator3", "SYSTEMVERILOG"};
    for (size_t i = 0; i < COUNT(OWN_MACROS) && dialect.macros == MACROS_OF_MODEL; i++)
        text_print(to, "`undef %s\n", OWN_MACROS[i]);
    text_print(to, "`define FORMAL 1\n`define YOSYS 1\n%s",
               dialect.macros == MACROS_OF_SYNTHESIS ? "`define SYNTHESIS 1\n" : "");
    EACH (define, design->defines) {
        int length = (int)verilog_name_length(*define);
        text_print(to, "`define %.*s %s\n", length, *define, (*define)[length] ? *define + length + 1 : "1");
    }
    EACH (name, design->undefines)
        text_print(to, "`undef %s\n", *name);
    text_print(to, "`timescale 1ns/1ps\n");
    EACH (number, stage->given) {
        bool is_plain = stage->files.items[*number].is_plain && !dialect.all_systemverilog;
        text_print(to, "%s`include \"" COPY "%u\"\n%s", is_plain ? "`begin_keywords \"1364-2005\"\n" : "", *number,
                   is_plain ? "`end_keywords\n" : "");
    }
}

void stage_restore_paths(const Stage *stage, Text *to, const char *message, size_t length) {
    for (const char *at = message; at < message + length;) {
        const char *name = at;
        if (!strncmp(name, "/dev/fd/", strlen("/dev/fd/")))
            name += strlen("/dev/fd/") + strspn(name + strlen("/dev/fd/"), "0123456789/");
        char *rest = NULL;
        size_t number = strncmp(name, COPY, strlen(COPY)) ? NO_INDEX : strtoul(name + strlen(COPY), &rest, 10);
        if (number < stage->files.size && rest > name + strlen(COPY)) {
            text_print(to, "%s", stage->files.items[number].path);
            at = rest;
        } else {
            PUSH(*to, *at++);
        }
    }
}
