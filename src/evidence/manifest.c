#include "evidence/manifest.h"

#include "base/file.h"
#include "base/json.h"

#include <errno.h>
#include <unistd.h>

enum { MOST_ROUNDS = 1 << 24 };

bool manifest_lists(const Manifest *manifest, const char *name) {
    EACH (file, manifest->files) {
        if (!strcmp(*file, name))
            return true;
    }
    return false;
}

void manifest_add_file(Manifest *manifest, const char *name) {
    if (!manifest_lists(manifest, name))
        PUSH(manifest->files, arena_string(&manifest->arena, name, strlen(name)));
}

void manifest_free(Manifest *manifest) {
    observers_free(&manifest->observers);
    RELEASE(manifest->files);
    arena_free(&manifest->arena);
}

static json_t *observer_json(const Observer *observer) {
    if (observer->kind == OBSERVE_ROUNDS)
        return json_pack("{si}", "rounds", (int)observer->rounds);
    json_t *latches = json_array();
    EACH (latch, observer->compared)
        json_array_append_new(latches, json_integer(*latch));
    return json_pack("{so}", "loop", latches);
}

void manifest_print(Text *to, const Manifest *manifest) {
    json_t *files = json_array();
    EACH (file, manifest->files)
        json_array_append_new(files, json_string(*file));
    json_t *cases = manifest->observers.size ? json_array() : NULL;
    EACH (observer, manifest->observers)
        json_array_append_new(cases, observer_json(observer));
    json_t *traces = manifest->length
                         ? json_pack("{siso}", "length", (int)manifest->length, "loop",
                                     manifest->loop == NO_INDEX ? json_null() : json_integer(manifest->loop))
                         : NULL;
    json_t *root =
        json_pack("{si ss ss so* ss* so* so* so* so* so* so}", "format", EVIDENCE_FORMAT, "command",
                  manifest->is_synthesis ? "synth" : "check", "verdict",
                  (manifest->is_synthesis ? synthesis_verdict_name : verdict_name)(manifest->verdict), "specification",
                  json_string(manifest->specification), "reader",
                  manifest->has_verilog ? verilog_reader_name(manifest->reader) : NULL, "counter_traces",
                  manifest->counter_traces ? json_integer(manifest->counter_traces) : NULL, "strategy",
                  manifest->has_strategy ? json_true() : NULL, "fresh_inputs",
                  manifest->has_fresh_inputs ? json_true() : NULL, "cases", cases, "traces", traces, "files", files);
    char *text = root ? json_dumps(root, JSON_INDENT(1)) : NULL;
    if (!text)
        memory_exhausted();
    text_print(to, "%s\n", text);
    free(text);
    json_decref(root);
}

static bool read_number(const json_t *value, uint32_t most, uint32_t *number) {
    *number = (uint32_t)json_integer_value(value);
    return json_is_integer(value) && json_integer_value(value) >= 0 && json_integer_value(value) <= most;
}

static bool read_observer(const json_t *value, Observer *observer) {
    const json_t *latches = json_object_get(value, "loop");
    observer->kind = latches ? OBSERVE_LOOP : OBSERVE_ROUNDS;
    bool fine = latches ? json_is_array(latches)
                        : read_number(json_object_get(value, "rounds"), MOST_ROUNDS, &observer->rounds);
    EXTEND(observer->compared, json_array_size(latches), 0);
    for (uint32_t i = 0; fine && i < observer->compared.size; i++)
        fine = read_number(json_array_get(latches, i), INT32_MAX, &observer->compared.items[i]);
    return fine;
}

static bool is_text(const json_t *value, const char *text) {
    return json_is_string(value) && !strcmp(json_string_value(value), text);
}

// The files get deleted one day, so they must lie in the folder itself.
static bool read_files(Manifest *manifest, const json_t *files) {
    bool fine = json_is_array(files);
    for (size_t i = 0; fine && i < json_array_size(files); i++) {
        const char *name = json_string_value(json_array_get(files, i));
        fine = name && !strchr(name, '/');
        if (fine)
            manifest_add_file(manifest, name);
    }
    return fine;
}

// Before evidence recorded its reader, there was only the classic one.
static bool read_reader(Manifest *manifest, const json_t *name) {
    manifest->has_verilog = name;
    manifest->reader = READER_CLASSIC;
    return !name || (json_is_string(name) && verilog_reader_from_name(json_string_value(name), &manifest->reader));
}

static bool read_claims(Manifest *manifest, const json_t *root) {
    manifest->is_synthesis = is_text(json_object_get(root, "command"), "synth");
    bool fine = verdict_from_name(json_string_value(json_object_get(root, "verdict")),
                                  manifest->is_synthesis ? synthesis_verdict_name : verdict_name, &manifest->verdict);
    const char *specification = json_string_value(json_object_get(root, "specification"));
    manifest->specification = specification ? arena_string(&manifest->arena, specification, strlen(specification)) : "";
    manifest->has_strategy = json_is_true(json_object_get(root, "strategy"));
    manifest->has_fresh_inputs = json_is_true(json_object_get(root, "fresh_inputs"));
    const json_t *cases = json_object_get(root, "cases");
    EXTEND(manifest->observers, json_array_size(cases), (Observer){0});
    for (uint32_t i = 0; fine && i < manifest->observers.size; i++)
        fine = read_observer(json_array_get(cases, i), &manifest->observers.items[i]);
    const json_t *traces = json_object_get(root, "traces");
    const json_t *loop = json_object_get(traces, "loop");
    manifest->loop = NO_INDEX;
    const json_t *counter = json_object_get(root, "counter_traces");
    return fine && (!counter || read_number(counter, MOST_COUNTER_TRACES, &manifest->counter_traces)) &&
           (!traces ||
            (read_number(json_object_get(traces, "length"), INT32_MAX, &manifest->length) && manifest->length &&
             (json_is_null(loop) || read_number(loop, manifest->length - 1, &manifest->loop))));
}

bool manifest_parse(Manifest *manifest, const Source *source, Diagnostics *diagnostics) {
    json_t *root = json_parse(source, source->bytes, diagnostics);
    json_int_t format = json_integer_value(json_object_get(root, "format"));
    bool fine = format == EVIDENCE_FORMAT && read_files(manifest, json_object_get(root, "files")) &&
                read_reader(manifest, json_object_get(root, "reader")) && read_claims(manifest, root);
    if (format > EVIDENCE_FORMAT)
        report_error(diagnostics, (Place){0}, "%s has format %lld and needs a later hyperlive", source->name, format);
    else if (root && !fine)
        report_error(diagnostics, (Place){0}, "%s does not describe evidence", source->name);
    json_decref(root);
    return fine;
}

ManifestState manifest_read(Manifest *manifest, const char *folder, Diagnostics *diagnostics) {
    Text path = path_join(folder, MANIFEST_FILE);
    bool absent = access(path.items, F_OK) != 0 && (errno == ENOENT || errno == ENOTDIR);
    Source *source = absent ? NULL : source_read(path.items, diagnostics);
    bool fine = source && manifest_parse(manifest, source, diagnostics);
    source_free(source);
    RELEASE(path);
    return absent ? MANIFEST_ABSENT : fine ? MANIFEST_READ : MANIFEST_BROKEN;
}
