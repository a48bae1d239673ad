// No text of the user's stands in Yosys's script. Files and folders reach it as descriptors, and options as Verilog.
// The files live in memory, so nothing is left behind however the run ends.
#include "model/verilog/yosys.h"

#include "base/file.h"
#include "worker/pool.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#define DESCRIPTORS "/dev/fd/"
#define HARNESS "hyperlive$harness"
#define SOURCE_NAME "<source>"

// Yosys puts paths into the names of cells and sorts by them. Numbers of one length sort alike in every run.
enum { FIRST_DESCRIPTOR = 100 };

// Yosys's optimisations choose values for x and for missing initial values, so none of them runs. Under parallel_case
// several arms would act at once.
static const char PASSES[] =
    "hierarchy -check -top " HARNESS "; delete " HARNESS "; hierarchy -auto-top; attrmap -remove parallel_case; "
    "proc -noopt -norom; setattr -mod -unset keep_hierarchy; setattr -unset keep_hierarchy; flatten -wb; insbuf; ";

typedef struct {
    int descriptor;
    const char *path; // for messages: a source, for the folder that holds it, or else a folder
    bool is_source;
} Handle;

typedef struct {
    ARRAY(Handle) handles;
    Text script, includes;
    Diagnostics *diagnostics;
} Call;

// Takes over `opened`, and gives a descriptor that Yosys inherits. Negative after an error.
static int hand_over(Call *call, int opened, const char *path, bool is_source) {
    int descriptor = opened < 0 ? -1 : fcntl(opened, F_DUPFD, FIRST_DESCRIPTOR);
    if (descriptor < 0)
        report_error(call->diagnostics, (Place){0}, "cannot open %s: %s", path, strerror(errno));
    else
        PUSH(call->handles, (Handle){descriptor, path, is_source});
    if (opened >= 0)
        close(opened);
    return descriptor;
}

static int open_folder(const char *path) { return open(path, O_PATH | O_DIRECTORY); }

static size_t folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash + 1 - path) : 0;
}

// With DPI, a design could call any function of the C library.
static bool add_text(Call *call, const Text *text, const char *name, bool system_verilog) {
    int file = hand_over(call, memfd_create("verilog", 0), name, false);
    if (file >= 0 && !file_write_all(file, text->items, text->size))
        memory_exhausted();
    text_print(&call->script, "read_verilog -formal -defer -nodpi -noblackbox%s%s " DESCRIPTORS "%d; ",
               system_verilog ? " -sv" : "", text_string(&call->includes), file);
    return file >= 0;
}

// The text claims to lie in its own folder, where `include and $readmemh then look.
static bool add_source(Call *call, const Source *source) {
    Text text = {0};
    text_print(&text, "%.*s.", (int)folder_length(source->name), source->name);
    int folder = hand_over(call, open_folder(text_string(&text)), source->name, true);
    text.size = 0;
    text_print(&text, "`file_push \"" DESCRIPTORS "%d/" SOURCE_NAME "\"\n", folder);
    text_append(&text, source->bytes, source->size);
    text_print(&text, "\n`file_pop\n");
    bool ok = folder >= 0 && add_text(call, &text, source->name, !source_has_extension(source, "v"));
    RELEASE(text);
    return ok;
}

static bool add_inputs(Call *call, const Source *const *sources, uint32_t count, const VerilogOptions *options) {
    Text text = {0};
    bool ok = verilog_print_harness(&text, HARNESS, options->top, options, call->diagnostics) &&
              verilog_print_defines(&text, options, call->diagnostics) && add_text(call, &text, "<options>", false);
    RELEASE(text);
    for (uint32_t i = 0; ok && i < options->includes.size; i++) {
        const char *path = options->includes.items[i];
        int folder = hand_over(call, open_folder(path), path, false);
        text_print(&call->includes, " -I" DESCRIPTORS "%d", folder);
        ok = folder >= 0;
    }
    for (uint32_t i = 0; ok && i < count; i++)
        ok = add_source(call, sources[i]);
    return ok;
}

static const char *skip(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) ? text : text + strlen(prefix);
}

// If `text` starts with the path of a handle, appends the user's path. Returns the rest.
static const char *restore_path(const Call *call, Text *to, const char *text) {
    char *rest = NULL;
    long number = skip(text, DESCRIPTORS) == text ? -1 : strtol(skip(text, DESCRIPTORS), &rest, 10);
    EACH (handle, call->handles) {
        if (handle->descriptor != number)
            continue;
        bool is_neighbour = handle->is_source && skip(rest, "/" SOURCE_NAME) == rest;
        text_append(to, handle->path, is_neighbour ? folder_length(handle->path) : strlen(handle->path));
        return skip(rest, is_neighbour ? "/" : "/" SOURCE_NAME);
    }
    return text;
}

static Text restore_paths(const Call *call, const char *line) {
    Text restored = {0};
    while (*line) {
        const char *rest = restore_path(call, &restored, line);
        if (rest == line)
            PUSH(restored, *rest++);
        line = rest;
    }
    return restored;
}

// Takes `label` out of the line. False if it is not there.
static bool remove_label(char *line, const char *label) {
    char *found = strstr(line, label);
    if (found)
        memmove(found, found + strlen(label), strlen(found + strlen(label)) + 1);
    return found;
}

static void pass_on_line(const Call *call, const char *line, const char *top) {
    Text message = restore_paths(call, line);
    text_string(&message);
    bool is_error = remove_label(message.items, "ERROR: ");
    if (is_error && strstr(line, HARNESS) && strstr(line, "is not part of the design"))
        report_error(call->diagnostics, (Place){0}, "the design has no module %s", top);
    else if (is_error && strstr(message.items, "<options>") && strstr(line, "defparam"))
        report_error(call->diagnostics, (Place){0}, "-P names something that is no parameter of %s (Yosys: %s)", top,
                     message.items);
    else if (is_error)
        report_error(call->diagnostics, (Place){0}, "Yosys: %s", message.items);
    else if (remove_label(message.items, "Warning: ") && !strstr(line, "Replacing floating point parameter top."))
        report_warning(call->diagnostics, (Place){0}, "Yosys: %s%s", message.items,
                       strstr(line, "Replacing memory") ? "; an address that is wider than it needs then wraps around"
                                                        : "");
    RELEASE(message);
}

static bool run_script(Call *call, const char *top, const Worker *worker) {
    ProgramRun run = run_program(worker, (const char *[]){"yosys", "-q", "-p", text_string(&call->script), NULL});
    if (run.kind == ENDED_OUT_OF_MEMORY || strstr(text_string(&run.output), "std::bad_alloc"))
        memory_exhausted();
    // A limit is no fault of the input. The supervisor is about to end the run, and says why.
    while (run.kind == ENDED_OUT_OF_TIME)
        pause();
    const char *last = "it was ended without a message";
    char *rest = NULL;
    for (char *line = strtok_r(run.output.items, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        pass_on_line(call, line, top);
        last = line;
    }
    if (!run.found)
        report_error(call->diagnostics, (Place){0}, "reading Verilog needs Yosys on the PATH (Debian: yosys)");
    else if (!run.succeeded)
        report_error(call->diagnostics, (Place){0}, "Yosys failed: %s", last);
    RELEASE(run.output);
    return run.succeeded;
}

static json_t *read_top(int file, Diagnostics *diagnostics) {
    Text text = {0};
    json_error_t error = {0};
    json_t *netlist = file_read_all(file, &text) ? json_loadb(text_string(&text), text.size, 0, &error) : NULL;
    if (json_error_code(&error) == json_error_out_of_memory)
        memory_exhausted();
    json_t *top = NULL;
    const char *name = NULL;
    json_t *module = NULL;
    json_object_foreach(json_object_get(netlist, "modules"), name, module) {
        if (!top && json_object_get(json_object_get(module, "attributes"), "top"))
            top = json_incref(module);
    }
    if (!top)
        report_error(diagnostics, (Place){0}, "Yosys gave no netlist of a top module%s%s", *error.text ? ": " : "",
                     error.text);
    json_decref(netlist);
    RELEASE(text);
    return top;
}

json_t *yosys_elaborate(const Source *const *sources, uint32_t count, const VerilogOptions *options,
                        const Worker *worker, Diagnostics *diagnostics) {
    Call call = {.diagnostics = diagnostics};
    int netlist = add_inputs(&call, sources, count, options)
                      ? hand_over(&call, memfd_create("netlist", 0), "<netlist>", false)
                      : -1;
    text_print(&call.script, "%swrite_json " DESCRIPTORS "%d", PASSES, netlist);
    json_t *top = netlist >= 0 && run_script(&call, options->top, worker) ? read_top(netlist, diagnostics) : NULL;
    EACH (handle, call.handles)
        close(handle->descriptor);
    RELEASE(call.handles);
    RELEASE(call.script);
    RELEASE(call.includes);
    return top;
}
