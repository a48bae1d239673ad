// The request and the reply are files in memory, so nothing of the user's stands on a command line, and nothing is left
// behind however the run ends. slang gets every text from here, decoded like all other files: when it meets an include
// that it was not given, it asks for that, and is run again.
#include "model/verilog/slang/pyslang.h"

#include "base/file.h"
#include "model/verilog/slang/locate.h"
#include "model/verilog/slang/prepare.h"
#include "worker/program.h"

#include <errno.h>
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

bool pyslang_is_installed(void) {
    Text program = slang_program();
    bool is_installed = program.size;
    RELEASE(program);
    return is_installed;
}

// A path may hold any bytes.
static json_t *string_of(const char *text) { return json_string_nocheck(text); }

static json_t *list_of(Strings strings) {
    json_t *list = json_array();
    for (uint32_t i = 0; i < strings.size; i++)
        json_array_append_new(list, string_of(strings.items[i]));
    return list;
}

static json_t *new_request(const Elaboration *elaboration) {
    const VerilogOptions *options = elaboration->options;
    json_t *defines = list_of(options->defines);
    if (elaboration_defines(elaboration, "FORMAL"))
        json_array_append_new(defines, string_of("FORMAL"));
    return json_pack("{s[] sI so so so so so sb}", "files", "given", (json_int_t)elaboration->given, "top",
                     string_of(options->top), "parameters", list_of(options->parameters), "includes",
                     list_of(options->includes), "defines", defines, "black_boxes", list_of(options->black_boxes),
                     "as_yosys", elaboration_defines(elaboration, "YOSYS"));
}

// `key` is the name under which slang has asked for it, or null.
static bool add_file(json_t *request, const Source *source, const char *key, Diagnostics *diagnostics) {
    Text text = {0};
    bool ok = slang_prepare(&text, source, diagnostics);
    json_t *file = json_pack("{so so}", "path", string_of(source->name), "text", string_of(text.items));
    if (key)
        json_object_set_new(file, "key", string_of(key));
    json_array_append_new(json_object_get(request, "files"), file);
    RELEASE(text);
    return ok;
}

static bool add_wanted(Elaboration *elaboration, json_t *request, const json_t *wanted) {
    for (size_t i = 0; i < json_array_size(wanted); i++) {
        const char *key = json_string_value(json_array_get(json_array_get(wanted, i), 0));
        const char *path = json_string_value(json_array_get(json_array_get(wanted, i), 1));
        Source *source = key && path ? source_read(strcmp(path, "-") ? path : "./-", elaboration->diagnostics) : NULL;
        if (source)
            PUSH(elaboration->sources, source);
        if (!source || !add_file(request, source, key, elaboration->diagnostics))
            return report_error(elaboration->diagnostics, (Place){0}, "the front end for slang has asked for no file");
    }
    return true;
}

// Jansson would refuse to write a path that is not UTF-8.
static void print_json(Text *to, const json_t *json) {
    const char *key = NULL;
    json_t *value = NULL;
    size_t count = 0;
    if (json_is_string(json)) {
        PUSH(*to, '"');
        for (const char *at = json_string_value(json); *at; at++) {
            if ((uint8_t)*at < ' ' || *at == '"' || *at == '\\')
                text_print(to, "\\u%04x", *at);
            else
                PUSH(*to, *at);
        }
        PUSH(*to, '"');
    } else if (json_is_array(json) || json_is_object(json)) {
        PUSH(*to, json_is_array(json) ? '[' : '{');
        json_array_foreach(json, count, value) {
            text_print(to, "%s", count ? "," : "");
            print_json(to, value);
        }
        json_object_foreach((json_t *)json, key, value) {
            text_print(to, "%s\"%s\":", count++ ? "," : "", key);
            print_json(to, value);
        }
        PUSH(*to, json_is_array(json) ? ']' : '}');
    } else {
        text_print(to, "%lld", (long long)(json_integer_value(json) + json_is_true(json)));
    }
}

static bool run(const Elaboration *elaboration, int request, int reply) {
    const char *python = slang_python();
    if (strchr(python, '/') ? access(python, X_OK) != 0 : !program_is_on_path(python))
        return report_error(elaboration->diagnostics, (Place){0},
                            "the front end for slang needs %s, which is missing; --reader classic does without it",
                            python);
    Text program = slang_program();
    char descriptors[2][16];
    (void)snprintf(descriptors[0], sizeof descriptors[0], "%d", request);
    (void)snprintf(descriptors[1], sizeof descriptors[1], "%d", reply);
    ProgramRun ended =
        run_program(elaboration->worker, (const char *[]){slang_python(), "-I", "-S", "-B", program.items,
                                                          descriptors[0], descriptors[1], NULL});
    if (strstr(text_string(&ended.output), "MemoryError") || strstr(ended.output.items, "can't start new thread"))
        memory_exhausted();
    program_share_fate(&ended);
    if (!ended.succeeded)
        report_error(elaboration->diagnostics, (Place){0}, "the front end for slang in %s has failed: %s",
                     program.items, program_last_line(&ended));
    RELEASE(ended.output);
    RELEASE(program);
    return ended.succeeded;
}

static json_t *ask(const Elaboration *elaboration, const json_t *request) {
    int files[] = {memfd_create("request", 0), memfd_create("reply", 0)};
    Text text = {0};
    print_json(&text, request);
    json_t *reply = NULL;
    if (files[0] < 0 || files[1] < 0 || !file_write_all(files[0], text.items, text.size) ||
        lseek(files[0], 0, SEEK_SET) != 0) {
        report_error(elaboration->diagnostics, (Place){0}, "cannot hand the design to slang: %s", strerror(errno));
    } else if (run(elaboration, files[0], files[1])) {
        text.size = 0;
        if (lseek(files[1], 0, SEEK_SET) == 0 && file_read_all(files[1], &text))
            reply = json_loadb(text_string(&text), text.size, 0, NULL);
        if (!reply)
            report_error(elaboration->diagnostics, (Place){0}, "the front end for slang has given no reply");
    }
    for (size_t i = 0; i < COUNT(files); i++)
        if (files[i] >= 0)
            close(files[i]);
    RELEASE(text);
    return reply;
}

static const char *message_of(const json_t *entry) {
    const char *message = json_string_value(json_array_get(entry, 2));
    return message ? message : "";
}

// False after an error.
static bool pass_on_messages(Elaboration *elaboration, const json_t *reply) {
    size_t i = 0;
    const json_t *entry = NULL;
    json_array_foreach(json_object_get(reply, "warnings"), i, entry) {
        report_warning(elaboration->diagnostics, tree_place(entry, 0, &elaboration->sources), "%s", message_of(entry));
    }
    entry = json_object_get(reply, "error");
    elaboration->is_rejected = entry;
    return !entry ||
           report_error(elaboration->diagnostics, tree_place(entry, 0, &elaboration->sources), "%s", message_of(entry));
}

json_t *pyslang_elaborate(Elaboration *elaboration) {
    json_t *request = new_request(elaboration);
    json_t *reply = NULL;
    bool ok = true;
    EACH (source, elaboration->sources)
        ok = ok && add_file(request, *source, NULL, elaboration->diagnostics);
    while (ok && (!reply || json_array_size(json_object_get(reply, "wanted")))) {
        ok = add_wanted(elaboration, request, json_object_get(reply, "wanted"));
        json_decref(reply);
        reply = ok ? ask(elaboration, request) : NULL;
        ok = reply;
    }
    json_decref(request);
    if (ok && pass_on_messages(elaboration, reply))
        return reply;
    json_decref(reply);
    return NULL;
}
