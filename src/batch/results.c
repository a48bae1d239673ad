#include "batch/results.h"

#include "base/json.h"
#include "report/text/summary.h"

enum { RESULTS_FORMAT = 1, RESULT_DEPTH = 3, LONGEST_INTEGER = 18 };

typedef ARRAY(Place) Places;

// Notes where each result stands. Words may be wider than Jansson's integers, so in `bytes` long ones become 0.
static Places scan(const Source *source, char *bytes) {
    Places results = {0};
    uint32_t depth = 0;
    for (uint32_t at = 0; at < source->size; at++) {
        size_t digits = strspn(bytes + at, "0123456789");
        if (digits > LONGEST_INTEGER) {
            memset(bytes + at, ' ', digits);
            bytes[at] = '0';
        }
        if (digits) {
            at += (uint32_t)digits - 1;
        } else if (bytes[at] == '"') {
            at += 1 + json_string_at(source, at).length;
        } else if ((bytes[at] == '{' || bytes[at] == '[') && ++depth == RESULT_DEPTH) {
            PUSH(results, (Place){source, at, 0});
        } else if ((bytes[at] == '}' || bytes[at] == ']') && depth && depth-- == RESULT_DEPTH) {
            LAST(results).length = at + 1 - LAST(results).offset;
        }
    }
    return results;
}

static const char *keep(JobResults *reports, const char *text) {
    return arena_string(&reports->arena, text, strlen(text));
}

static const char *keep_warnings(JobResults *reports, const json_t *result, const char *property) {
    const json_t *warnings = json_object_get(result, "warnings");
    Text text = {0};
    for (size_t i = 0; i < json_array_size(warnings); i++)
        if (json_is_string(json_array_get(warnings, i)))
            summary_print_warning(&text, property, json_string_value(json_array_get(warnings, i)));
    if (json_is_true(json_object_get(result, "vacuous")))
        summary_print_vacuous(&text, property);
    const char *kept = keep(reports, text_string(&text));
    RELEASE(text);
    return kept;
}

static void keep_assumptions(JobResults *reports, const json_t *result) {
    const json_t *places = json_object_get(result, "assumptions");
    for (size_t i = 0; i < json_array_size(places); i++) {
        const char *place = json_string_value(json_array_get(places, i));
        if (place)
            table_add(&reports->assumptions, place, strlen(place));
    }
}

static bool read_result(JobResults *reports, json_t *result, Place place, Diagnostics *diagnostics) {
    JobResult reported = {.file = keep(reports, place.source->name), .design = "", .specification = ""};
    const char *verdict = "";
    int depth = 0;
    if (json_unpack(result, "{ss ss ss sF s?i s?s s?s}", "property", &reported.property, "verdict", &verdict, "reason",
                    &reported.reason, "seconds", &reported.seconds, "depth", &depth, "design", &reported.design,
                    "specification", &reported.specification) != 0 ||
        !verdict_from_name(verdict, verdict_name, &reported.verdict))
        return report_error(diagnostics, (Place){place.source, place.offset, 1}, "this is no result of 'check'");
    reported.property = keep(reports, reported.property);
    reported.depth = (uint32_t)MAX(depth, 0);
    reported.design = keep(reports, reported.design);
    reported.specification = keep(reports, reported.specification);
    reported.warnings = keep_warnings(reports, result, reported.property);
    reported.reason = keep(reports, reported.reason);
    reported.json = arena_string(&reports->arena, place.source->bytes + place.offset, place.length);
    keep_assumptions(reports, result);
    PUSH(reports->all, reported);
    return true;
}

bool job_results_read(JobResults *reports, const Source *source, Diagnostics *diagnostics) {
    char *bytes = memory_copy(source->bytes, (size_t)source->size + 1, 1);
    Places places = scan(source, bytes);
    json_t *root = json_parse(source, bytes, diagnostics);
    const json_t *results = json_object_get(root, "results");
    bool fine = root && ((json_integer_value(json_object_get(root, "format")) == RESULTS_FORMAT &&
                          json_is_array(results) && json_array_size(results) == places.size) ||
                         report_error(diagnostics, (Place){source, 0, 0}, "this is not the output of 'check --json'"));
    uint32_t before = reports->all.size;
    for (uint32_t i = 0; fine && i < places.size; i++)
        fine = read_result(reports, json_array_get(results, i), places.items[i], diagnostics);
    reports->all.size = fine ? reports->all.size : before;
    json_decref(root);
    RELEASE(places);
    free(bytes);
    return fine;
}

void job_results_free(JobResults *reports) {
    RELEASE(reports->all);
    table_free(&reports->assumptions);
    arena_free(&reports->arena);
}
