#include "model/verilog/slang/locate.h"

#include "base/file.h"

#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <unistd.h>

#define FOLDER_NAME "hyperlive-slang"
// scripts/install-slang.sh writes this file last, so it also says that pyslang is complete.
#define INTERPRETER_FILE "interpreter"

// Empty if it cannot be read.
static Text contents_of(const char *folder, const char *name) {
    Text path = path_join(folder, name);
    Text contents = {0};
    int descriptor = open(path.items, O_RDONLY | O_CLOEXEC);
    if (descriptor >= 0) {
        file_read_all(descriptor, &contents);
        close(descriptor);
    }
    RELEASE(path);
    text_string(&contents);
    return contents;
}

// The folder of the program or shared library that holds this code; empty if it is unknown. Unlike the loader, the
// kernel knows its path without links, and whatever the current folder has become.
static Text own_folder(void) {
    Text maps = contents_of("/proc/self", "maps");
    Text folder = {0};
    uintptr_t address = (uintptr_t)&slang_program;
    char *rest = NULL;
    for (char *line = strtok_r(maps.items, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        char *dash = NULL;
        uintptr_t start = strtoull(line, &dash, 16);
        const char *path = strchr(line, '/');
        if (path && start <= address && address < strtoull(dash + 1, NULL, 16))
            text_append(&folder, path, (size_t)(strrchr(path, '/') - path));
    }
    RELEASE(maps);
    return folder;
}

static bool has_file(const char *folder, const char *name) {
    Text path = path_join(folder, name);
    bool found = access(path.items, R_OK) == 0;
    RELEASE(path);
    return found;
}

// Empty unless the folder holds a program.
static Text program_at(const char *folder) {
    Text program = {0};
    char *path = has_file(folder, "__main__.py") ? realpath(folder, NULL) : NULL;
    if (path) {
        text_print(&program, "%s", path);
        text_string(&program);
    }
    free(path);
    return program;
}

Text slang_program(void) {
    const char *chosen = getenv("HYPERLIVE_SLANG");
    if (chosen && *chosen)
        return program_at(chosen);
    static const char *const places[] = {FOLDER_NAME, HYPERLIVE_PROGRAMS_TO_LIBRARIES "/" FOLDER_NAME};
    Text home = own_folder();
    Text program = {0};
    for (size_t i = 0; home.size && !program.size && i < COUNT(places); i++) {
        Text folder = path_join(text_string(&home), places[i]);
        if (has_file(folder.items, INTERPRETER_FILE))
            program = program_at(folder.items);
        RELEASE(folder);
    }
    RELEASE(home);
    return program;
}

const char *slang_python(void) {
    static char python[PATH_MAX];
    Text program = slang_program();
    Text recorded = program.size ? contents_of(program.items, INTERPRETER_FILE) : (Text){0};
    const char *line = text_string(&recorded);
    (void)snprintf(python, sizeof python, "%.*s", (int)strcspn(line, "\n"), line);
    RELEASE(recorded);
    RELEASE(program);
    // On another machine the same version may lie elsewhere. The name of the file, such as python3.11, says which.
    const char *slash = strrchr(python, '/');
    return !*python ? "python3" : slash && access(python, X_OK) != 0 ? slash + 1 : python;
}
